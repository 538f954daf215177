package org.perfusionlexicon.io.internal.dicom;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;

/** Where a DICOM file's bytes are: in a file or in an entry of a zip, and perhaps gzipped there. */
final class Source {
  private static final int HEAD = 132;

  /** The file on disk, which for an entry is its archive. */
  final Path file;

  private final @Nullable ZipFile archive;
  private final @Nullable ZipEntry entry;

  /** The bytes of a source, and the most that it can hold. */
  record Opened(InputStream stream, long capacity, boolean hasChecksum) {}

  Source(Path file) {
    this(file, null, null);
  }

  Source(Path file, @Nullable ZipFile archive, @Nullable ZipEntry entry) {
    this.file = file;
    this.archive = archive;
    this.entry = entry;
  }

  /** Whether the content is DICOM, whatever the name. */
  boolean isDicom() {
    try (InputStream stream = open().stream()) {
      return DicomFile.recognises(stream.readNBytes(HEAD));
    } catch (ZipException | EOFException e) {
      if (entry == null) {
        return false;
      }
      throw Faults.unreadable(this, e);
    } catch (IOException e) {
      throw Faults.unreadable(this, e);
    }
  }

  Opened open() throws IOException {
    long size = entry == null ? Files.size(file) : entry.getSize();
    InputStream stream =
        new BufferedInputStream(
            archive == null || entry == null
                ? Files.newInputStream(file)
                : new Verified(archive.getInputStream(entry), entry.getCrc()));
    try {
      stream.mark(3);
      boolean gzipped = Arrays.equals(stream.readNBytes(3), new byte[] {0x1f, (byte) 0x8b, 8});
      stream.reset();
      return gzipped
          ? new Opened(
              new BufferedInputStream(new GZIPInputStream(stream)), Limits.inflated(size), true)
          : new Opened(stream, size, entry != null);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
  }

  @Override
  public String toString() {
    return entry == null ? file.toString() : file + ", entry " + Faults.quote(entry.getName());
  }

  /** Tests an entry's checksum at its end, which {@link ZipFile} does not do. */
  private static final class Verified extends CheckedInputStream {
    private final long expected;

    Verified(InputStream stream, long expected) {
      super(stream, new CRC32());
      this.expected = expected;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = super.read(target, offset, length);
      if (count < 0 && getChecksum().getValue() != expected) {
        throw new ZipException("its checksum is wrong");
      }
      return count;
    }
  }
}

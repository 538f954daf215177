package org.perfusionlexicon.io.internal.dicom;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.UnreadFormat;

/** Finds the DICOM images in folders, files and zips. It holds the zips open until it is closed. */
final class Search implements Closeable {
  private static final String SCREENSHOT_CLASS = "1.2.840.10008.5.1.4.1.1.7";

  private final String name;
  private final List<ZipFile> archives = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();

  Search(String name) {
    this.name = name;
  }

  /** Whether a file is the index of a disc or an export, which stands for its folder. */
  static boolean isIndex(Path file) {
    return String.valueOf(file.getFileName()).equalsIgnoreCase("DICOMDIR")
        && Files.isRegularFile(file);
  }

  /** The images, with those files that are damaged. Screenshots count only if there is no scan. */
  List<DicomFile> images(List<Path> paths) throws IOException {
    for (Path path : paths) {
      if (DicomFolder.isArchive(path)) {
        addArchive(path);
      } else {
        addTree(isIndex(path) ? path.resolveSibling(".") : path);
      }
    }
    sources.sort(Comparator.comparing(source -> source.file));
    List<DicomFile> files = sources.stream().filter(Source::isDicom).map(DicomFile::parse).toList();
    List<DicomFile> images =
        files.stream()
            .filter(file -> OtherObjects.describe(file).isEmpty())
            .filter(file -> file.pixels != null || file.damage != null)
            .toList();
    if (images.isEmpty()) {
      throw noImage(files);
    }
    List<DicomFile> scans =
        images.stream()
            .filter(
                file ->
                    !file.attributes.text(Tag.SOP_CLASS).startsWith(SCREENSHOT_CLASS)
                        || file.attributes.numbers(Tag.POSITION).length > 0)
            .toList();
    return scans.isEmpty() ? images : scans;
  }

  private void addTree(Path root) {
    try (Stream<Path> tree = Files.walk(root, Limits.NESTING, FileVisitOption.FOLLOW_LINKS)) {
      tree.filter(Files::isRegularFile).forEach(file -> add(new Source(file)));
    } catch (IOException | UncheckedIOException e) {
      throw Faults.unreadable(root, new IOException(e.getMessage(), e));
    }
  }

  private void addArchive(Path file) throws IOException {
    // Only messages show the entries' names, and no name is invalid in this encoding.
    ZipFile archive = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    archives.add(archive);
    if (archive.stream().mapToDouble(ZipEntry::getSize).sum() > Limits.DECOMPRESSED_BYTES) {
      throw new InputException(
          file.toString(),
          "it would unpack to over " + (Limits.DECOMPRESSED_BYTES >> 30) + " GiB, the limit",
          "Unpack it, and give the folder of one study");
    }
    archive.stream()
        .filter(entry -> !entry.isDirectory())
        .sorted(Comparator.comparing(ZipEntry::getName))
        .forEach(entry -> add(new Source(file, archive, entry)));
  }

  private void add(Source source) {
    if (sources.size() == Limits.FILES) {
      throw new InputException(
          name,
          "it holds over " + Limits.FILES + " files, the limit",
          "Give the folder of one study");
    }
    sources.add(source);
  }

  private InputException noImage(List<DicomFile> others) {
    Optional<UnreadFormat> format =
        others.stream().flatMap(file -> OtherObjects.describe(file).stream()).findFirst();
    if (format.isEmpty() && archives.isEmpty()) {
      format =
          sources.stream().flatMap(source -> UnreadFormat.ofName(source.file).stream()).findFirst();
    }
    if (format.isPresent()) {
      return format.get().refusal(name);
    }
    return new InputException(
        name,
        "it holds no DICOM image",
        !archives.isEmpty()
            ? "Only DICOM is read from a zip, so unpack it and give the files"
            : sources.stream().anyMatch(source -> DicomFolder.isArchive(source.file))
                ? "To read a zip that it holds, name the zip itself"
                : "For a series of NIfTI files give a pattern in quotes, such as \"dyn_*.nii\"");
  }

  @Override
  public void close() throws IOException {
    for (ZipFile archive : archives) {
      archive.close();
    }
  }
}

package org.perfusionlexicon.pipeline.internal.digest;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;

/** SHA-256, in hexadecimal. */
public final class Digests {
  private static final int MOST_LISTED = 4;
  private static final int BUFFER = 1 << 16;
  private static final int PIECE = 1 << 10;

  private Digests() {}

  /** Hashes a file's bytes. */
  public static String of(Path file) {
    MessageDigest digest = sha256();
    // This stream costs less than a channel's, but must be told of an interrupt.
    try (InputStream stream = new FileInputStream(file.toFile())) {
      byte[] buffer = new byte[BUFFER];
      for (int read = stream.read(buffer); read >= 0; read = stream.read(buffer)) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the run was interrupted");
        }
        feed(digest, buffer, read);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /**
   * Feeds the bytes in many calls, since only a call that the JIT compiler finds hot gets the
   * processor's fastest code.
   */
  private static void feed(MessageDigest digest, byte[] bytes, int count) {
    for (int at = 0; at < count; at += PIECE) {
      digest.update(bytes, at, Math.min(PIECE, count - at));
    }
  }

  /** Hashes text, in UTF-8. */
  public static String of(String text) {
    return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /**
   * The digests of an input's files, as a record holds them. No names are kept, since a DICOM
   * file's may identify a patient.
   */
  public static List<String> ofInput(List<Path> files) {
    return condensed(files.stream().map(Digests::of).toList());
  }

  /** Sorts the digests of an input's files, and makes one digest of many. */
  static List<String> condensed(Collection<String> digests) {
    List<String> each = digests.stream().sorted().toList();
    return each.size() <= MOST_LISTED ? each : List.of(of(String.join("\n", each)));
  }
}

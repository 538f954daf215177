package org.perfusionlexicon.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;

/** Decodes text as editors and spreadsheets save it. Every text file we read comes through here. */
public final class TextFiles {
  private static final long MAX_BYTES = 1L << 30;

  private TextFiles() {}

  /** Reads a file's text, with line ends as {@code \n}. */
  public static String read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(
            file.toString(),
            "it is over 1 GiB, too large for a text file",
            "Check that this is the right file");
      }
      return decode(Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": there is no such file. Check the path.", e);
    } catch (IOException e) {
      throw new InputException(
          file
              + ": it cannot be read ("
              + e.getMessage()
              + "). Check that it is a file you may read.",
          e);
    }
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a mark, and else Windows-1252. */
  public static String decode(byte[] bytes) {
    String text;
    Charset wide = wideCharset(bytes);
    try {
      text =
          wide != null
              ? new String(bytes, wide)
              : StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int first = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (first == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (first == 0xfeff || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return first == 0xfffe || bytes[1] == 0 ? StandardCharsets.UTF_16LE : null;
  }
}

package org.perfusionlexicon.audit.manuscript;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.support.TextFiles;

/**
 * A paper as plain text.
 *
 * @param text its words, each on the line where the file has it
 * @param caveat what could not be read, or how lines are counted; may be empty
 */
public record Manuscript(String source, String text, String caveat) {
  static final int MOST_BYTES = 100 << 20;

  static final int MOST_CHARACTERS = 5_000_000;
  private static final Pattern MARKUP =
      Pattern.compile("(?is)\\A\\s*+(?=<).{0,3000}?<(!DOCTYPE html|html|article|body|sec|TEI)\\b");
  private static final Pattern LATEX =
      Pattern.compile("\\\\(documentclass|begin|(sub)*section|cite\\w*|emph)[{\\[]");
  private static final String SAVE_AS = "Save it as .docx, PDF or plain text";

  /** Whether a file is a PDF, a Word file or another that must not be decoded as text. */
  public static boolean isBinary(Path file) {
    String start = start(file);
    return start.startsWith("%PDF") || start.startsWith("PK\3\4") || isOldWord(start);
  }

  /** Whether a text is HTML or JATS. */
  public static boolean isMarkup(String text) {
    return MARKUP.matcher(text).lookingAt();
  }

  /** Reads a file by its content, and by its name where the content does not tell. */
  public static Manuscript read(Path file) {
    String name = file.toString();
    if (file.toFile().length() > MOST_BYTES) {
      throw new InputException(name, "it is over 100 MB", "Save the methods section on its own");
    }
    String start = start(file);
    if (start.startsWith("%PDF")) {
      return plain(name, PdfText.of(file), "Lines are counted through the text of the whole PDF.");
    }
    if (start.startsWith("PK\3\4")) {
      return plain(name, WordText.of(file), "A line here is a paragraph of the Word file.");
    }
    if (isOldWord(start) || start.startsWith("{\\rtf")) {
      throw new InputException(name, "the old Word format and RTF are not read", SAVE_AS);
    }
    return of(name, TextFiles.read(file));
  }

  /** Reads LaTeX, HTML, JATS, Markdown or plain text. */
  public static Manuscript of(String name, String text) {
    if (text.isBlank() || text.indexOf('\0') >= 0) {
      throw new InputException(name, text.isBlank() ? "it is empty" : "it is not text", SAVE_AS);
    }
    String lower = name.toLowerCase(Locale.ROOT);
    if (isMarkup(text) || lower.matches(".*\\.(x?html?|nxml)")) {
      return plain(name, MarkupText.of(text), "");
    }
    if (lower.matches(".*\\.(tex|ltx|rnw)")
        || (!lower.endsWith(".md") && LATEX.matcher(text).find())) {
      return plain(
          name,
          LatexText.of(text),
          LatexText.includesFiles(text)
              ? "Files that are brought in by \\input or \\include were not read: audit the one"
                  + " that holds the methods."
              : "");
    }
    return plain(name, MarkdownText.of(text), "");
  }

  /** Gives the sentences in order, with one for each cell of a table. */
  public List<Sentence> sentences() {
    return Sentences.of(text);
  }

  private static Manuscript plain(String name, String text, String caveat) {
    if (text.length() > MOST_CHARACTERS) {
      throw new InputException(
          name, "it has over 5 million characters", "Save the methods section on its own");
    }
    return new Manuscript(name, Typography.undo(text), caveat);
  }

  private static boolean isOldWord(String start) {
    return start.startsWith("\u00d0\u00cf\u0011\u00e0");
  }

  private static String start(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      return new String(stream.readNBytes(8), StandardCharsets.ISO_8859_1);
    } catch (IOException unreadable) {
      // The reader of text says why the file cannot be opened.
      return "";
    }
  }
}

package org.perfusionlexicon.audit.manuscript;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.support.TextFiles;

/**
 * Takes the body of a Word file, with a line for each paragraph or row of a table. Tracked changes
 * count as accepted, and comments are not read.
 */
final class WordText {
  private static final String BODY = "word/document.xml";
  private static final Pattern TOKEN = Pattern.compile("<(/?)([\\w:]++)([^<>]*+)>([^<]*+)");
  private static final Pattern HEADING = Pattern.compile("(?i)val=\"heading ?([1-6])");

  private final StringBuilder out = new StringBuilder();
  private int openCells;
  private int openRemovals;
  private boolean raised;

  private WordText() {}

  static String of(Path file) {
    WordText text = new WordText();
    TOKEN
        .matcher(body(file))
        .results()
        .forEachOrdered(
            token -> {
              if (token.group(1).isEmpty()) {
                text.open(token.group(2), token.group(3), token.group(4));
              } else {
                text.close(token.group(2));
              }
            });
    return text.out.toString();
  }

  private void open(String tag, String attributes, String words) {
    switch (tag) {
      case "w:t", "m:t" -> {
        if (openRemovals == 0) {
          String plain = MarkupText.decode(words).replace('\n', ' ');
          out.append(raised ? MarkupText.superscript(plain, out) : plain);
        }
      }
      case "w:r" -> raised = false;
      case "w:vertAlign" -> raised = attributes.contains("superscript");
      case "w:tab", "w:br", "w:cr" -> out.append(' ');
      case "w:noBreakHyphen" -> out.append('-');
      case "w:sym" -> out.append(attributes.contains("F0B0") ? "°" : "");
      case "w:moveFrom" -> openRemovals += attributes.endsWith("/") ? 0 : 1;
      case "w:tc" -> {
        openCells++;
        out.append('|');
      }
      case "w:pStyle" -> {
        Matcher heading = HEADING.matcher(attributes);
        if (openCells == 0 && heading.find()) {
          out.append("#".repeat(Integer.parseInt(heading.group(1)))).append(' ');
        }
      }
      default -> {}
    }
  }

  private void close(String tag) {
    switch (tag) {
      case "w:r" -> raised = false;
      case "w:p" -> out.append(openCells > 0 ? " " : Sentences.BREAK + "\n");
      case "w:tc" -> openCells--;
      case "w:tr" -> out.append("|\n");
      case "w:moveFrom" -> openRemovals--;
      default -> {}
    }
  }

  private static String body(Path file) {
    String name = file.toString();
    try (ZipFile archive = new ZipFile(file.toFile())) {
      ZipEntry entry = archive.getEntry(BODY);
      if (entry == null) {
        throw new InputException(
            name, "it is an archive, but no Word file", "Save it as .docx, PDF or plain text");
      }
      try (InputStream stream = archive.getInputStream(entry)) {
        byte[] bytes = stream.readNBytes(Manuscript.MOST_BYTES);
        if (stream.read() >= 0) {
          throw new InputException(
              name, "its text unpacks to over 100 MB", "Save the methods section on its own");
        }
        return TextFiles.decode(bytes);
      }
    } catch (IOException damaged) {
      throw new InputException(
          name + ": this Word file cannot be read (" + damaged.getMessage() + "). Save it again.",
          damaged);
    }
  }
}

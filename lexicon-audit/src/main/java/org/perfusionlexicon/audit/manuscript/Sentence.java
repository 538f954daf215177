package org.perfusionlexicon.audit.manuscript;

import java.util.List;

/**
 * One sentence of a paper, on one line of text.
 *
 * @param firstLine the line of the file where it starts
 * @param breaks the offsets at which it went on to the next line
 * @param paragraph the number of its paragraph
 * @param heading the heading that it stands under; may be empty
 */
public record Sentence(
    String text, int firstLine, List<Integer> breaks, int paragraph, String heading, Part part) {
  private static final int LONGEST_QUOTE = 160;

  /** How far a part of a paper can be trusted to say what was done. */
  public enum Part {
    METHODS,
    /** The abstract, or any text that no known heading claims. */
    UNMARKED,
    /** The introduction, the results and the discussion. */
    ARGUMENT,
    REFERENCES
  }

  /** The line of the file that an offset lies on. */
  public int line(int offset) {
    return firstLine + (int) breaks.stream().filter(start -> start <= offset).count();
  }

  /** The sentence or, if it is long, its whole words around a span. */
  public String quote(int start, int end) {
    if (text.length() <= LONGEST_QUOTE) {
      return text;
    }
    int margin = Math.max(0, LONGEST_QUOTE - (end - start)) / 3;
    int from = text.lastIndexOf(' ', start - margin) + 1;
    int to = text.indexOf(' ', end + margin);
    return text.substring(from, to < 0 ? text.length() : to);
  }
}

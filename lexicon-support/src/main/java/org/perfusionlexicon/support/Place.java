package org.perfusionlexicon.support;

/**
 * Where something was written.
 *
 * @param source a file, or an argument as it was typed
 * @param line from 1; 0 where there are no lines
 */
public record Place(String source, int line) {
  /** Nowhere in particular: a call from Java. */
  public static final Place NONE = new Place("", 0);

  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}

package org.perfusionlexicon.support.spelling;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Suggests what a misspelt name was meant to be. */
public final class Spelling {
  private static final int MOST_LISTED = 30;

  private Spelling() {}

  /** The candidate nearest to the name, if one is near enough to be a slip. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    return candidates.stream()
        .filter(c -> distance(name, c) <= Math.max(1, (name.length() + 1) / 3))
        .min(Comparator.comparingInt(c -> distance(name, c)));
  }

  /** A mend with no closing stop: the nearest candidate, or else the list of them. */
  public static String mend(String name, Collection<String> candidates) {
    return nearest(name, candidates)
        .map(near -> "Write '" + near + "', if that is what you meant")
        .orElseGet(
            () ->
                candidates.isEmpty()
                    ? "Remove it"
                    : candidates.size() > MOST_LISTED
                        ? "See 'lexicon list'"
                        : "Use one of: " + String.join(", ", candidates));
  }

  /** Edits between two names, whatever their case; swapping neighbours is one edit. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}

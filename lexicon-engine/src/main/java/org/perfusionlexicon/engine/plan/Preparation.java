package org.perfusionlexicon.engine.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What was done to an input between its file and the steps. A run's record keeps it, and a replay
 * does it again.
 *
 * @param entries the text under each key that applies
 */
public record Preparation(Map<String, String> entries) {
  /** The key of the labels that were picked from a mask. */
  public static final String LABEL = "label";

  /** The key of the least value that counts as inside a mask. */
  public static final String THRESHOLD = "threshold";

  /** The key of the interpolation, {@code nearest} or {@code linear}, of a resampled image. */
  public static final String RESAMPLED = "resampled";

  /** The key that marks a mask which was cropped or padded to the data's box. */
  public static final String CROPPED = "cropped";

  /** All the keys. */
  public static final List<String> KEYS = List.of(LABEL, THRESHOLD, RESAMPLED, CROPPED);

  /** Nothing was done. */
  public static final Preparation NONE = new Preparation(Map.of());

  /** Copies the map. */
  public Preparation {
    entries = Map.copyOf(entries);
  }

  /** With one more entry. */
  public Preparation with(String key, String text) {
    Map<String, String> more = new HashMap<>(entries);
    more.put(key, text);
    return new Preparation(more);
  }

  /** Whether the user chose which of a mask's voxels count. */
  public boolean isPicked() {
    return entries.containsKey(LABEL) || entries.containsKey(THRESHOLD);
  }

  /** What was done, as a sentence of the methods text; empty if nothing was. */
  public Optional<String> sentence(String input) {
    List<String> done = new ArrayList<>();
    if (entries.containsKey(LABEL)) {
      String labels = entries.get(LABEL).replaceAll("[\\[\\]]", "");
      done.add("restricted to label" + (labels.contains(",") ? "s " : " ") + labels);
    }
    if (entries.containsKey(THRESHOLD)) {
      done.add("restricted to values of at least " + entries.get(THRESHOLD));
    }
    if (entries.containsKey(CROPPED)) {
      done.add("cropped or padded to the grid of the data");
    }
    if (entries.containsKey(RESAMPLED)) {
      done.add(
          "resampled to the grid of the data by "
              + (entries.get(RESAMPLED).equals("linear") ? "linear" : "nearest-neighbour")
              + " interpolation, using the positions in the headers");
    }
    return done.isEmpty()
        ? Optional.empty()
        : Optional.of("The input ‘" + input + "’ was " + String.join(" and ", done) + ".");
  }
}

package org.perfusionlexicon.engine.run;

import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.value.Image;

/**
 * Every remark on the voxels of a run.
 *
 * @param map each voxel's bits; none if no result varies by voxel
 * @param bits the value of each name's bit, which may include names that no voxel has
 * @param counts how many voxels have each flag that occurs: by kind, and then the commonest first
 * @param doubtful how many voxels have results, and a flag that is not minor
 */
public record Flags(
    Optional<Image> map, Map<String, Integer> bits, Map<Flag, Integer> counts, int doubtful) {
  /** The flags of a run in which nothing varies by voxel. */
  public static final Flags NONE = new Flags(Optional.empty(), Map.of(), Map.of(), 0);

  /** The name of the last bit, when it must stand for all the flags that found no room. */
  public static final String OTHERS = "other remarks";

  /** The bit that a flag which occurs sets. */
  public int bit(Flag flag) {
    return bits.getOrDefault(flag.name(), bits.getOrDefault(OTHERS, 0));
  }
}

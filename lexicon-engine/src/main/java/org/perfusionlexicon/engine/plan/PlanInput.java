package org.perfusionlexicon.engine.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.support.Place;

/**
 * One input of a plan.
 *
 * @param value its value, an image if it varies by voxel; none where a plan is only being read
 * @param origin {@code given}, {@code default}, or the setting on record it came from, such as
 *     {@code signal.FlipAngle}
 * @param grid the input that gave its grid, if another did
 * @param rules the keys of its declaration that a replay must apply again
 */
public record PlanInput(
    Wire wire,
    Optional<Value> value,
    String origin,
    Optional<File> file,
    Optional<Wire> grid,
    Map<String, String> rules,
    Preparation preparation,
    Place place) {
  /**
   * Where an input was read from.
   *
   * @param name the file, folder or glob
   * @param unit the unit typed after it, or empty
   * @param picks what was picked from a folder, such as {@code series} with its number
   * @param files every file that was read
   * @param timing where frame times came from
   */
  public record File(
      String name, String unit, Map<String, String> picks, List<Path> files, String timing) {}

  /** Gives the input's name. */
  public String name() {
    return wire.name();
  }
}

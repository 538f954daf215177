package org.perfusionlexicon.engine.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Storage;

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
      String name, String unit, Map<String, String> picks, List<Path> files, String timing) {
    /** Reads a file, or what is picked from a folder. */
    public static Storage.Opened open(Storage storage, String name, Map<String, String> picks) {
      return storage.open(
          name, numbers(picks, "series").boxed().toList(), numbers(picks, "echo").findFirst());
    }

    private static IntStream numbers(Map<String, String> picks, String key) {
      String text = picks.getOrDefault(key, "");
      if (!text.matches("[\\[\\], \\d]*") || text.matches(".*\\d{10}.*")) {
        throw new InputException(
            key + " cannot be '" + text + "'. Give its number, or a list of numbers.");
      }
      return Pattern.compile("\\d+")
          .matcher(text)
          .results()
          .mapToInt(match -> Integer.parseInt(match.group()));
    }
  }

  /** Gives the input's name. */
  public String name() {
    return wire.name();
  }
}

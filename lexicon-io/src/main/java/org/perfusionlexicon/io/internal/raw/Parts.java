package org.perfusionlexicon.io.internal.raw;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.InputException;

/**
 * Tells apart images that differ in something other than time, such as water and fat, and lets the
 * user pick one kind.
 */
public final class Parts {
  /** The pick that joins all parts, for those who only convert them. */
  public static final String ALL = "all";

  private Parts() {}

  /** The part of the complex signal that one of DICOM's marks names; empty if none does. */
  public static String component(List<String> marks) {
    return first(
        marks,
        mark ->
            switch (mark) {
              case "M", "MAGNITUDE" -> "magnitude";
              case "P", "PHASE" -> "phase";
              case "R", "REAL" -> "real";
              case "I", "IMAGINARY" -> "imaginary";
              default -> "";
            });
  }

  /** The Dixon image that one of the marks names; empty if none does. */
  public static String dixon(List<String> marks) {
    return first(
        marks,
        mark ->
            switch (mark.replaceAll("[ _-]", "")) {
              case "W", "WATER" -> "water";
              case "F", "FAT" -> "fat";
              case "IP", "INPHASE" -> "in-phase";
              case "OP", "OPPPHASE", "OUTPHASE", "OUTOFPHASE", "OPPOSEDPHASE" -> "opposed-phase";
              case "FF", "FATFRACTION" -> "fat-fraction";
              default -> "";
            });
  }

  private static String first(List<String> marks, UnaryOperator<String> name) {
    return marks.stream()
        .map(mark -> name.apply(mark.strip().toUpperCase(Locale.ROOT)))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Groups images by those of the traits in which they differ. A group's name joins its traits. */
  public static <T> Map<String, List<T>> group(List<T> images, List<Function<T, String>> traits) {
    List<Function<T, String>> differing =
        traits.stream().filter(trait -> images.stream().map(trait).distinct().count() > 1).toList();
    return images.stream()
        .collect(
            Collectors.groupingBy(
                image ->
                    differing.stream()
                        .map(trait -> trait.apply(image))
                        .map(name -> name.isEmpty() ? "other" : name)
                        .collect(Collectors.joining("-")),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /**
   * The images of the picked part, or of the only one.
   *
   * @param plain the names that the images answer to if they are all of one part
   */
  public static <T> List<T> pick(
      String place,
      Map<String, List<T>> parts,
      List<String> plain,
      Picks picks,
      List<String> warnings) {
    String wanted = picks.part().toLowerCase(Locale.ROOT);
    List<T> all = parts.values().stream().flatMap(List::stream).toList();
    if (parts.size() == 1) {
      if (!wanted.isEmpty() && !wanted.equals(ALL) && !plain.contains(wanted)) {
        throw new InputException(
            place,
            "its images are all of one kind, and none is marked " + Faults.quote(picks.part()),
            "Leave out .part");
      }
      return all;
    }
    List<T> picked = parts.get(wanted);
    if (picked != null && !wanted.isEmpty()) {
      return picked;
    }
    List<String> names = parts.keySet().stream().sorted().toList();
    String kinds = "images that differ in more than time (" + String.join(", ", names) + ")";
    if (wanted.equals(ALL) || (wanted.isEmpty() && picks.stored())) {
      warnings.add(place + ": " + kinds + " are joined, so its volumes are no curve in time.");
      return all;
    }
    throw new InputException(
        place,
        "it holds " + kinds + (wanted.isEmpty() ? "" : ", but no " + Faults.quote(picks.part())),
        "Pick one kind with NAME.part=KIND, such as signal.part="
            + (names.contains("water") ? "water" : names.get(0))
            + " (--part for convert)");
  }
}

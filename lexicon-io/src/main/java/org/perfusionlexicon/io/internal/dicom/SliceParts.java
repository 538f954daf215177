package org.perfusionlexicon.io.internal.dicom;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.io.internal.raw.Parts;
import org.perfusionlexicon.io.internal.raw.Picks;

/** Finds what, other than time, sets apart the slices that were picked by series. */
final class SliceParts {
  private SliceParts() {}

  /** The slices of the picked part, by series. A series with none of them is left out. */
  static Map<Series, List<Slice>> pick(
      String place, Map<Series, List<Slice>> bySeries, Picks picks, List<String> warnings) {
    List<Slice> slices = bySeries.values().stream().flatMap(List::stream).toList();
    List<Function<Slice, String>> named =
        List.of(Slice::component, slice -> Parts.dixon(slice.marks()), SliceParts::spinLabel);
    Map<String, List<Slice>> parts = Parts.group(slices, named);
    // Series may differ in their marks and numbering for no reason that matters.
    if (bySeries.size() == 1) {
      parts = split(parts, SliceParts::byImageType);
      parts = split(parts, SliceParts::byEchoNumber);
      parts = split(parts, SliceParts::byTurn);
    }
    List<String> plain = named.stream().map(trait -> trait.apply(slices.get(0))).toList();
    Set<Slice> kept = new HashSet<>(Parts.pick(place, parts, plain, picks, warnings));
    Map<Series, List<Slice>> picked = new LinkedHashMap<>();
    bySeries.forEach(
        (series, own) -> picked.put(series, own.stream().filter(kept::contains).toList()));
    picked.values().removeIf(List::isEmpty);
    return picked;
  }

  private static Map<String, List<Slice>> split(
      Map<String, List<Slice>> parts, Function<List<Slice>, Function<Slice, String>> trait) {
    Map<String, List<Slice>> finer = new LinkedHashMap<>();
    parts.forEach(
        (name, slices) ->
            Parts.group(slices, List.of(trait.apply(slices)))
                .forEach(
                    (more, own) ->
                        finer.put(
                            name + (name.isEmpty() || more.isEmpty() ? "" : "-") + more, own)));
    return finer;
  }

  private static String spinLabel(Slice slice) {
    String mark =
        slice.attributes.text(Tag.ASL_CONTEXT) + slice.attributes.text(Tag.PHILIPS_LABEL_TYPE);
    return mark.startsWith("L")
        ? "label"
        : mark.startsWith("C") ? "control" : mark.startsWith("M") ? "m0" : "";
  }

  /** Names a slice by the first of its marks that not all share, as a subtraction's DERIVED. */
  private static Function<Slice, String> byImageType(List<Slice> slices) {
    Set<String> shared = new HashSet<>(slices.get(0).marks());
    slices.forEach(slice -> shared.retainAll(slice.marks()));
    // Scanners count echoes among the marks, and echoes have a pick of their own.
    return slice ->
        slice.marks().stream()
            .filter(mark -> !shared.contains(mark) && mark.matches("(?!TE\\d)\\w{1,16}"))
            .findFirst()
            .orElse("")
            .toLowerCase(Locale.ROOT);
  }

  /** Some sequences give every echo the first one's echo time. */
  private static Function<Slice, String> byEchoNumber(List<Slice> slices) {
    boolean timed = Setting.ECHO_TIME.varies(slices);
    return slice -> timed ? "" : "echo" + (int) slice.attributes.number(Tag.ECHO_NUMBER, 1);
  }

  /**
   * Numbers the images where each time point has several at one place and nothing names them. The
   * first of each time point is "image1".
   */
  private static Function<Slice, String> byTurn(List<Slice> slices) {
    if (Stream.of(Setting.FLIP_ANGLE, Setting.INVERSION_TIME).anyMatch(s -> s.varies(slices))
        || Timing.isDiffusion(slices)) {
      return slice -> "";
    }
    Collection<List<Slice>> stacks =
        slices.stream()
            .collect(Collectors.groupingBy(slice -> List.of(slice.place(), slice.echoTime())))
            .values();
    Map<Slice, String> names = new HashMap<>();
    timePoint(stacks, slices.get(0))
        .ifPresent(
            key -> {
              for (List<Slice> stack : stacks) {
                Map<Double, Integer> seen = new HashMap<>();
                stack.stream()
                    .sorted(Comparator.comparingDouble(Slice::order))
                    .forEach(
                        slice ->
                            names.put(
                                slice,
                                "image" + seen.merge(key.applyAsDouble(slice), 1, Integer::sum)));
              }
            });
    return slice -> names.getOrDefault(slice, "");
  }

  /** What counts the time points, if at each place it has every value equally often. */
  private static Optional<ToDoubleFunction<Slice>> timePoint(
      Collection<List<Slice>> stacks, Slice first) {
    List<Slice> sample = stacks.iterator().next();
    List<ToDoubleFunction<Slice>> stamps = new ArrayList<>();
    for (Stamp stamp : Stamp.values()) {
      ToDoubleFunction<Slice> key = slice -> stamp.seconds(slice, first);
      double[] times = sample.stream().mapToDouble(key).distinct().sorted().toArray();
      // A stamp in whole seconds repeats of itself where frames are shorter than that.
      boolean coarse = times.length > 1 && times[1] - times[0] == 1;
      if (stamp != Stamp.CONTENT && !coarse && Stamp.areFrameTimes(times)) {
        stamps.add(key);
      }
    }
    // The scanner's own count is believed first, and then the finest of the stamps.
    stamps.sort(Comparator.comparingInt(key -> -tally(sample, key).size()));
    stamps.add(0, Volumes::temporalIndex);
    return stamps.stream()
        .filter(key -> stacks.stream().allMatch(stack -> tally(stack, key).size() > 1))
        .findFirst()
        .filter(
            key ->
                stacks.stream()
                    .allMatch(stack -> Set.copyOf(tally(stack, key).values()).size() == 1));
  }

  private static Map<Double, Long> tally(List<Slice> stack, ToDoubleFunction<Slice> key) {
    return stack.stream().collect(Collectors.groupingBy(key::applyAsDouble, Collectors.counting()));
  }
}

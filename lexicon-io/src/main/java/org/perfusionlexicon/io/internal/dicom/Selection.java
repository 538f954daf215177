package org.perfusionlexicon.io.internal.dicom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Picks;

/** Decides which of a folder's series and echoes make up the input, and in what order. */
final class Selection {
  // Fewer like series than this are more likely repeats of a scan than the frames of one.
  private static final int FEWEST_FRAME_SERIES = 5;
  private static final double LIKE_TIMING = 1.25;

  final List<List<Slice>> volumes = new ArrayList<>();

  /** Whether the volumes are those of one series, with no other image acquired between them. */
  final boolean whole;

  private final List<Series> chosen;
  private final String place;
  private final List<Series> all;
  private final boolean picked;
  private final List<String> warnings;

  Selection(String place, List<Series> all, Picks picks, List<String> warnings) {
    List<Integer> numbers = picks.series();
    this.place = place;
    this.all = all;
    this.warnings = warnings;
    picked = !numbers.isEmpty();
    for (int number : numbers) {
      long found = all.stream().filter(series -> series.number() == number).count();
      if (found == 0) {
        throw listing("it has no series " + number);
      }
      if (found > 1) {
        throw new InputException(
            place,
            found + " different series have the number " + number,
            "Keep each study in a folder of its own");
      }
    }
    List<Series> wanted =
        all.stream().filter(series -> !picked || numbers.contains(series.number())).toList();
    if (!picked && wanted.size() > 1 && !areAlike(picks.part().isEmpty())) {
      throw listing("it holds " + all.size() + " series");
    }
    Map<Series, List<Slice>> slices = new LinkedHashMap<>();
    wanted.forEach(
        series -> slices.put(series, picks.part().isEmpty() ? magnitude(series) : series.slices()));
    Map<Series, List<Slice>> kept = SliceParts.pick(place, slices, picks, warnings);
    chosen = List.copyOf(kept.keySet());
    whole = chosen.size() == 1 && kept.equals(slices);
    boolean single = true;
    for (Map.Entry<Series, List<Slice>> series : kept.entrySet()) {
      int passedOver =
          slices.getOrDefault(series.getKey(), List.of()).size() - series.getValue().size();
      List<List<Slice>> own =
          assemble(name(series.getKey()), series.getValue(), passedOver, picks.echo());
      single &= own.size() == 1;
      volumes.addAll(own);
    }
    if (!volumes.stream().allMatch(volume -> Volumes.coincide(volume, volumes.get(0)))) {
      throw listing("its series or echoes do not have the same slices; a file may be missing");
    }
    arrange(single);
  }

  /** The first slice of each volume. */
  List<Slice> firsts() {
    return volumes.stream().map(volume -> volume.get(0)).toList();
  }

  private boolean areAlike(boolean inComponent) {
    try {
      Slice first = Slice.of(all.get(0).files().get(0)).get(0);
      return all.stream()
          .map(series -> Slice.of(series.files().get(0)).get(0))
          .allMatch(
              slice ->
                  slice.isParallelTo(first)
                      && (!inComponent || slice.component().equals(first.component())));
    } catch (InputException e) {
      return false;
    }
  }

  private String name(Series series) {
    return place + ", series " + series.number();
  }

  /** The slices of a series, but for its magnitude images alone if it has other parts too. */
  private List<Slice> magnitude(Series series) {
    List<Slice> slices = series.slices();
    if (slices.stream().map(Slice::component).distinct().count() > 1) {
      slices = slices.stream().filter(slice -> slice.component().equals("magnitude")).toList();
      if (!picked || slices.isEmpty()) {
        throw listing(
            "series "
                + series.number()
                + " mixes parts of the complex signal; picking it takes its magnitude images"
                + " alone, and NAME.part=phase takes others");
      }
      warnings.add(name(series) + ": only its magnitude images are used.");
    }
    return slices;
  }

  private List<List<Slice>> assemble(
      String name, List<Slice> slices, int passedOver, OptionalInt echo) {
    Map<Double, List<Slice>> byEcho =
        slices.stream()
            .collect(Collectors.groupingBy(Slice::echoTime, TreeMap::new, Collectors.toList()));
    List<List<Slice>> echoes =
        Setting.ECHO_TIME.varies(slices) ? List.copyOf(byEcho.values()) : List.of(slices);
    String known =
        "it has "
            + (echoes.size() == 1
                ? "one echo"
                : echoes.size()
                    + " echoes (TE "
                    + byEcho.keySet().stream().map(Faults::number).collect(Collectors.joining(", "))
                    + " ms)");
    if (echo.isPresent()) {
      if (echo.getAsInt() < 1 || echo.getAsInt() > echoes.size()) {
        throw new InputException(
            name,
            known + ", so no echo " + echo.getAsInt(),
            "Count echoes from 1, within one series");
      }
      echoes = List.of(echoes.get(echo.getAsInt() - 1));
    }
    List<List<Slice>> found = new ArrayList<>();
    for (List<Slice> one : echoes) {
      List<List<Slice>> own = Volumes.of(name, one);
      if (echoes.size() > 1 && (own.size() > 1 || chosen.size() > 1)) {
        throw picked || chosen.size() == 1
            ? new InputException(
                name,
                known + " for each volume",
                "Pick one with NAME.echo=N, such as signal.echo=1 (--echo for convert)")
            : listing("it holds " + all.size() + " series");
      }
      Timing.checkComplete(name, own, passedOver / own.get(0).size(), warnings);
      found.addAll(own);
    }
    return found;
  }

  /** Unasked, several series are joined only as a relaxometry set or as the frames of one scan. */
  private void arrange(boolean single) {
    List<Slice> firsts = firsts();
    Optional<Setting> varied =
        Arrays.stream(Setting.values()).filter(setting -> setting.varies(firsts)).findFirst();
    if (!picked && chosen.size() > 1) {
      boolean joins =
          varied
              .map(
                  main ->
                      Arrays.stream(Setting.values())
                              .allMatch(
                                  other -> other == main || other.spread(firsts) < LIKE_TIMING)
                          && firsts.stream().map(main::of).distinct().count() == firsts.size())
              .orElse(chosen.size() >= FEWEST_FRAME_SERIES);
      if (!single || !joins) {
        throw listing("it holds " + all.size() + " series");
      }
      if (varied.isEmpty()) {
        warnings.add(
            place
                + ": its "
                + chosen.size()
                + " series of one volume each are taken as the frames of one scan.");
      }
    }
    if (chosen.size() > 1) {
      varied.ifPresent(
          setting -> volumes.sort(Comparator.comparingDouble(volume -> setting.of(volume.get(0)))));
    }
  }

  private InputException listing(String cause) {
    return new InputException(
        place
            + ": "
            + cause
            + ". Pick one with NAME.series=N, such as signal.series="
            + all.get(0).number()
            + ", or several with NAME.series=[N, M] (--series for convert):"
            + all.stream().map(series -> "\n  " + series.describe()).collect(Collectors.joining()));
  }
}

package org.perfusionlexicon.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Clock;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Picks;
import org.perfusionlexicon.io.internal.raw.TimeRecord;

/**
 * Chooses among the times on record, many of which are placeholders or mean something else.
 *
 * @param times each volume's time, if what is on record can be trusted or was picked
 * @param account where they came from, or why there are none
 */
record FrameTimes(Optional<Vector> times, String account) {
  static final double SHORTEST_STEP = 0.25;
  private static final double LONGEST_STEP = 400;

  /** Finds the frame times, and adds what is to be said of them to the warnings. */
  static FrameTimes of(Acquisition acquisition, int frames, String place, Picks picks) {
    RepetitionTimes.settle(acquisition);
    Optional<String> varying = acquisition.varying();
    if (frames == 1) {
      return none("there is only one volume");
    }
    if (varying.isPresent()) {
      return none("the volumes differ in " + varying.get() + ", so they are no time series");
    }
    List<TimeRecord> records = records(acquisition, frames);
    Optional<TimeRecord> best = records.stream().filter(TimeRecord::isTrusted).findFirst();
    Optional<TimeRecord> chosen = picked(records, place, picks).or(() -> best);
    if (chosen.isEmpty()) {
      return none(whyNone(acquisition, records));
    }
    TimeRecord used = chosen.get();
    Stream.of(used.caveat(), objection(used, best), disagreement(used, acquisition.headerStep))
        .filter(warning -> !warning.isEmpty())
        .forEach(warning -> acquisition.warnings.add(place + ": " + warning));
    return new FrameTimes(Optional.of(used.times()), used.source());
  }

  /** The shortest time between two volumes; NaN if there are no times. */
  double shortestStep() {
    return times.stream()
        .flatMapToDouble(
            t -> IntStream.range(1, t.size()).mapToDouble(i -> t.get(i) - t.get(i - 1)))
        .min()
        .orElse(Double.NaN);
  }

  private static List<TimeRecord> records(Acquisition acquisition, int frames) {
    List<TimeRecord> records = new ArrayList<>(acquisition.timeRecords);
    double repetition = first(acquisition, Acquisition.REPETITION_TIME);
    double excitation = first(acquisition, Acquisition.EXCITATION_TIME);
    double header = acquisition.headerStep;
    boolean singleShot = acquisition.singleShot.orElse(false);
    if (repetition > 0) {
      TimeRecord even =
          TimeRecord.even("RepetitionTime in the sidecar", repetition, frames)
              .doubted(RepetitionTimes.isExcitation(acquisition) ? onlyExcitation(repetition) : "")
              .doubted(acquisition.stepDoubt);
      boolean suspect =
          !singleShot
              && (!differ(repetition, excitation)
                  || (acquisition.singleShot.isPresent() && Double.isNaN(excitation)));
      addEven(
          suspect
              ? even.withCaveat(
                  "TR ("
                      + Faults.number(repetition)
                      + " s) is taken as the time between volumes, though the sequence is not"
                      + " marked as echo-planar. Check that it is.")
              : even,
          acquisition,
          records);
    }
    if (header > 0) {
      boolean isTr = header < SHORTEST_STEP || (!differ(header, excitation) && !singleShot);
      boolean independent = repetition > 0 && differ(header, repetition);
      addEven(
          TimeRecord.even("the time step in the header", header, frames)
              .doubted(isTr ? onlyExcitation(header) : "")
              .doubted(
                  header == 1
                      ? "the header's step is exactly 1 s, which many programs write when they"
                          + " know no step"
                      : "")
              .doubted(independent && repetition < SHORTEST_STEP ? "" : acquisition.stepDoubt),
          acquisition,
          records);
    }
    records.replaceAll(record -> record.doubted(acquisition.timeDoubt));
    return records;
  }

  /** Adds even steps, from the header's offset if it has one. */
  private static void addEven(TimeRecord even, Acquisition acquisition, List<TimeRecord> records) {
    double step = even.times().get(1);
    TimeRecord checked =
        even.doubted(
            step > LONGEST_STEP
                ? even.source()
                    + " gives "
                    + Faults.number(step)
                    + " s between volumes, which looks like a number of ms"
                : "");
    double offset = acquisition.headerOffset;
    double[] shifted = Arrays.stream(even.times().toArray()).map(time -> offset + time).toArray();
    if (offset != 0 && Clock.rises(shifted)) {
      records.add(
          TimeRecord.of(even.source() + ", from the header's offset", shifted)
              .doubted(checked.doubt())
              .withCaveat(checked.caveat()));
    }
    records.add(checked);
  }

  /** A stored run names its source in full; a user may give any part of the name. */
  private static Optional<TimeRecord> picked(List<TimeRecord> records, String place, Picks picks) {
    String wanted = picks.timing().toLowerCase(Locale.ROOT);
    Optional<TimeRecord> exact =
        records.stream().filter(record -> record.source().equalsIgnoreCase(wanted)).findFirst();
    if (exact.isPresent() || wanted.isEmpty() || picks.stored()) {
      return exact;
    }
    String sources = records.stream().map(TimeRecord::source).collect(Collectors.joining("; "));
    return Optional.of(
        records.stream()
            .filter(record -> record.source().toLowerCase(Locale.ROOT).contains(wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        place,
                        "no record of its frame times is named " + Faults.quote(picks.timing()),
                        records.isEmpty() ? "Give dt or times" : "Its records are: " + sources)));
  }

  /** What speaks against a record that was picked. */
  private static String objection(TimeRecord used, Optional<TimeRecord> best) {
    String start =
        "the frame times come from " + used.source() + ", as was asked or stored, though ";
    if (!used.isTrusted()) {
      return start + used.doubt() + ".";
    }
    return best.filter(
            other ->
                IntStream.range(0, used.times().size())
                    .anyMatch(
                        i ->
                            Math.abs(other.times().get(i) - used.times().get(i))
                                > 0.1 * used.meanStep()))
        .map(other -> start + other.source() + " gives others, which a new run would take.")
        .orElse("");
  }

  private static String disagreement(TimeRecord used, double header) {
    Vector times = used.times();
    return header > 0
            && differ(used.meanStep(), header)
            && IntStream.range(1, times.size())
                .allMatch(i -> differ(times.get(i) - times.get(i - 1), header))
        ? "the sidecar puts the volumes "
            + Faults.number(used.meanStep())
            + " s apart, but the header "
            + Faults.number(header)
            + " s. The sidecar's times are used."
        : "";
  }

  private static String whyNone(Acquisition acquisition, List<TimeRecord> records) {
    if (!acquisition.timeDoubt.isEmpty()) {
      return acquisition.timeDoubt;
    }
    List<String> reasons = new ArrayList<>();
    if (!(acquisition.headerStep > 0) && !acquisition.untimed.isEmpty()) {
      reasons.add(acquisition.untimed);
    }
    records.forEach(record -> reasons.add(record.doubt()));
    double excitation = first(acquisition, Acquisition.EXCITATION_TIME);
    if (records.isEmpty() && excitation > 0) {
      reasons.add(onlyExcitation(excitation));
    }
    return reasons.stream().distinct().collect(Collectors.joining("; "));
  }

  private static double first(Acquisition acquisition, String key) {
    return acquisition.numbers.getOrDefault(key, new double[] {Double.NaN})[0];
  }

  private static String onlyExcitation(double time) {
    return "the only time on record, "
        + Faults.number(1000 * time)
        + " ms, is taken for the TR between excitations, not the time between volumes";
  }

  private static FrameTimes none(String reason) {
    return new FrameTimes(Optional.empty(), reason);
  }

  /** Whether two numbers are more than 1 % apart, or one is unknown. */
  static boolean differ(double a, double b) {
    return !(Math.abs(a - b) <= 0.01 * Math.abs(a));
  }

  static double meanStep(double[] times) {
    return (times[times.length - 1] - times[0]) / (times.length - 1);
  }
}

package org.perfusionlexicon.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Clock;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Shots;
import org.perfusionlexicon.io.internal.raw.SliceTimes;
import org.perfusionlexicon.io.internal.raw.TimeRecord;

/** Applies what a sidecar records of time, under the keys of BIDS and those that dcm2niix adds. */
final class SidecarTimes {
  private static final String STARTS = "FrameTimesStart";
  private static final String MIDDLES = "FrameReferenceTime";
  private static final String DURATIONS = "FrameDuration";
  private static final String INVERSION_TR = "RepetitionTimeInversion";
  private static final String AVERAGES = "NumberOfAverages";
  private static final String LINES = "PhaseEncodingSteps";
  private static final String ACCELERATION = "ParallelReductionFactorInPlane";

  static final Set<String> KEYS =
      Set.of(
          Acquisition.VOLUME_TIMING,
          STARTS,
          MIDDLES,
          DURATIONS,
          INVERSION_TR,
          AVERAGES,
          LINES,
          ACCELERATION,
          "AcquisitionTime",
          "AcquisitionDateTime",
          "SliceTiming",
          "SliceEncodingDirection",
          "MRAcquisitionType",
          "ArterialSpinLabelingType");

  private final Sidecar sidecar;
  private final Acquisition acquisition;
  private final int frames;

  SidecarTimes(Sidecar sidecar, Acquisition acquisition, int frames) {
    this.sidecar = sidecar;
    this.acquisition = acquisition;
    this.frames = frames;
  }

  /** The sidecar's settings must have been applied. */
  void apply() {
    overruleHeader();
    acquisition.stepDoubt = lengthening();
    List<TimeRecord> records = new ArrayList<>();
    volumeTiming().ifPresent(records::add);
    if (frames > 1) {
      listed(STARTS).ifPresent(records::add);
      listed(MIDDLES).ifPresent(records::add);
      summedDurations().ifPresent(records::add);
    }
    acquisition.timeRecords.addAll(0, records);
    acquisition.clock =
        Clock.seconds(
            sidecar.has("AcquisitionTime")
                ? sidecar.text("AcquisitionTime")
                : sidecar.text("AcquisitionDateTime").replaceFirst(".*T([\\d:.]+).*", "$1"));
    if (sidecar.has("SliceTiming")) {
      acquisition.sliceTimes =
          SliceTimes.along(
              sidecar.text("SliceEncodingDirection"), sidecar.numbersIfAny("SliceTiming"));
    }
    if (!acquisition.numbers.containsKey(Acquisition.PREPARATION_TIME)) {
      acquisition.put(
          Acquisition.PREPARATION_TIME,
          Arrays.stream(sidecar.numbersIfAny(INVERSION_TR)).limit(1).toArray());
    }
    if (sidecar.has("ArterialSpinLabelingType") || acquisition.marks.contains("ASL")) {
      acquisition.timeDoubt = Acquisition.UNMARKED_LABELS;
    }
  }

  /** A repetition time that can be a frame's beats the times in the image's header. */
  private void overruleHeader() {
    double[] stated = sidecar.numbersIfAny(Acquisition.REPETITION_TIME);
    if (stated.length == 0 || acquisition.timeRecords.isEmpty()) {
      return;
    }
    double step = acquisition.timeRecords.get(0).meanStep();
    if (stated[0] >= FrameTimes.SHORTEST_STEP && FrameTimes.differ(stated[0], step)) {
      acquisition.headerStep = step;
      acquisition.timeRecords.clear();
    }
  }

  /**
   * Why the repetition time is not the time between volumes. Where dcm2niix finds stamps that
   * disagree with TR, it writes their mean step over the number of averages, and moves TR to
   * another key.
   */
  private String lengthening() {
    double[] repetition = sidecar.numbersIfAny(Acquisition.REPETITION_TIME);
    if (repetition.length == 0) {
      return "";
    }
    boolean measured =
        Stream.of(Acquisition.EXCITATION_TIME, INVERSION_TR)
            .flatMapToDouble(key -> Arrays.stream(sidecar.numbersIfAny(key)))
            .anyMatch(tr -> FrameTimes.differ(tr, repetition[0]));
    double averages = Arrays.stream(sidecar.numbersIfAny(AVERAGES)).max().orElse(1);
    String stated = "RepetitionTime (" + Faults.number(repetition[0]) + " s)";
    if (averages > 1 && (!measured || sidecar.isFromDcm2niix())) {
      return stated
          + " may be the time of only one of each volume's "
          + Faults.number(averages)
          + " averages";
    }
    String sequence = sidecar.text("ScanningSequence");
    if (sequence.contains("EP")
        && !measured
        && Shots.areSeveral(number(LINES), number("EchoTrainLength"), number(ACCELERATION))) {
      return Shots.SEVERAL + ", so " + stated + " is not the time between volumes";
    }
    boolean segmented =
        sidecar.text("MRAcquisitionType").equals("3D")
            || (sequence.contains("SE") && !sequence.contains("EP"));
    return segmented && !measured
        ? stated + " is that of a 3D or spin-echo sequence, which takes many TRs for a volume"
        : "";
  }

  private double number(String key) {
    return Arrays.stream(sidecar.numbersIfAny(key)).findFirst().orElse(Double.NaN);
  }

  private Optional<TimeRecord> volumeTiming() {
    double[] times = sidecar.numbers(Acquisition.VOLUME_TIMING);
    if (times.length == 0 || (frames == 1 && times.length > 1)) {
      return Optional.empty();
    }
    sidecar.requireCount(Acquisition.VOLUME_TIMING, times, frames);
    if (!Clock.rises(times)) {
      throw sidecar.fault(
          "VolumeTiming does not rise from each volume to the next",
          "Give each volume's time in seconds");
    }
    double span = times[frames - 1] - times[0];
    for (TimeRecord header : acquisition.timeRecords) {
      double earlier = header.meanStep() * (frames - 1);
      if (header.isTrusted() && FrameTimes.differ(earlier, span)) {
        sidecar.warn(acquisition, "the time from the first volume to the last", span, earlier);
      }
    }
    return Optional.of(TimeRecord.of("VolumeTiming in the sidecar", times));
  }

  /** Such a list is written where frames are uneven, so an even step cannot stand in for it. */
  private Optional<TimeRecord> listed(String key) {
    double[] times = sidecar.numbersIfAny(key);
    if (times.length == frames && Clock.rises(times)) {
      return Optional.of(TimeRecord.of(key + " in the sidecar", times));
    }
    if (sidecar.has(key)) {
      acquisition.stepDoubt =
          key + " shows uneven frames, but does not give " + frames + " rising times for them";
    }
    return Optional.empty();
  }

  /** Durations say nothing of pauses, so they count only where they differ or nothing else does. */
  private Optional<TimeRecord> summedDurations() {
    double[] durations = sidecar.numbersIfAny(DURATIONS);
    if (durations.length != frames
        || (sidecar.has(Acquisition.REPETITION_TIME)
            && Arrays.stream(durations).noneMatch(one -> FrameTimes.differ(one, durations[0])))) {
      return Optional.empty();
    }
    double[] times = new double[frames];
    for (int i = 1; i < frames; i++) {
      times[i] = times[i - 1] + durations[i - 1];
    }
    return Arrays.stream(durations).allMatch(one -> one >= FrameTimes.SHORTEST_STEP)
        ? Optional.of(
            TimeRecord.of(DURATIONS + " in the sidecar", times)
                .withCaveat(
                    "the frame times are sums of FrameDuration. If the scan paused between frames,"
                        + " give the true times."))
        : Optional.empty();
  }
}

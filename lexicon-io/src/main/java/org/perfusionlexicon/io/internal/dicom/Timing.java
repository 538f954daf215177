package org.perfusionlexicon.io.internal.dicom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Clock;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Shots;
import org.perfusionlexicon.io.internal.raw.TimeRecord;

/** Finds a dynamic series' frame times in whichever attribute really varies. */
final class Timing {
  private static final double SHORTEST_VOLUME_TR = 0.25;

  private Timing() {}

  /**
   * Records the times, the best first. A volume's time is that of its earliest slice.
   *
   * @param whole whether the volumes are those of one series, with no other image between them
   */
  static void find(List<List<Slice>> volumes, boolean whole, Acquisition acquisition) {
    List<TimeRecord> records = new ArrayList<>();
    Optional<Stamp> best = Optional.empty();
    for (Stamp stamp : Stamp.values()) {
      Optional<TimeRecord> found =
          stamp == Stamp.CONTENT ? Optional.empty() : fromStamp(stamp, volumes);
      found.ifPresent(records::add);
      best = best.or(() -> found.map(any -> stamp));
    }
    List<TimeRecord> even = fromRepetitionTime(volumes, whole);
    if (!even.isEmpty() && even.get(0).isTrusted()) {
      records.replaceAll(stamped -> notingEarlyStart(stamped, even.get(0).meanStep()));
    }
    records.addAll(even);
    if (best.isPresent() && best.get().isInWholeSeconds(volumes)) {
      TimeRecord rough = records.get(0);
      records.sort(Comparator.comparing(other -> !other.isTrusted() || !refines(other, rough)));
    }
    fromStamp(Stamp.CONTENT, volumes).ifPresent(records::add);
    acquisition.timeRecords.addAll(records);
    acquisition.untimed = "no time stamp in the DICOM files rises from volume to volume";
    List<Slice> firsts = volumes.stream().map(volume -> volume.get(0)).toList();
    if (isDiffusion(firsts)) {
      acquisition.timeDoubt = "the volumes differ in b-value, so they are no time series";
    } else if (firsts.get(0).marks().contains("ASL") && whole) {
      acquisition.timeDoubt = Acquisition.UNMARKED_LABELS;
    }
    acquisition.sliceTimes = SliceTiming.find(volumes);
  }

  /**
   * Multiband sequences stamp their first volume with the time of the reference scans before it.
   */
  private static TimeRecord notingEarlyStart(TimeRecord stamped, double tr) {
    Vector times = stamped.times();
    boolean early =
        times.get(1) > 2 * tr + 1
            && IntStream.range(2, times.size())
                .allMatch(i -> Math.abs(times.get(i) - times.get(i - 1) - tr) < 0.05 * tr);
    return early
        ? stamped.withCaveat(
            "the first volume is stamped "
                + Faults.number(times.get(1))
                + " s before the second, though TR is "
                + Faults.number(tr)
                + " s. If the scan did not pause there, pick NAME.timing=RepetitionTime.")
        : stamped;
  }

  /** Whether the slices differ in their diffusion weighting. */
  static boolean isDiffusion(List<Slice> slices) {
    return Stream.of(Tag.B_VALUE, Tag.SIEMENS_B_VALUE, Tag.GE_B_VALUE, Tag.UIH_B_VALUE)
        .anyMatch(
            tag ->
                slices.stream().map(slice -> slice.attributes.number(tag, 0)).distinct().count()
                    > 1);
  }

  /** Whether the rough times are the others cut to whole seconds. */
  private static boolean refines(TimeRecord fine, TimeRecord rough) {
    double[] errors =
        IntStream.range(0, fine.times().size())
            .mapToDouble(i -> fine.times().get(i) - rough.times().get(i))
            .sorted()
            .toArray();
    double spread = errors[errors.length - 1] - errors[0];
    return spread > 0.01 && spread < 1;
  }

  private static Optional<TimeRecord> fromStamp(Stamp stamp, List<List<Slice>> volumes) {
    boolean stamped =
        volumes.stream()
            .skip(1)
            .flatMap(List::stream)
            .allMatch(slice -> slice.attributes.numbers(stamp.tag).length > 0);
    if (!stamped) {
      return Optional.empty();
    }
    double[] times =
        Arrays.stream(stamp.seconds(volumes))
            .mapToDouble(slices -> Arrays.stream(slices).min().orElseThrow())
            .toArray();
    if (!Stamp.areFrameTimes(times)) {
      return Optional.empty();
    }
    String warning = "";
    if (volumes.get(0).get(0).attributes.numbers(stamp.tag).length == 0) {
      warning = "the first frame has no TriggerTime, so 0 is taken.";
    } else if (stamp == Stamp.CONTENT) {
      warning =
          "only ContentTime varies, and it may be when each image was reconstructed. Check the"
              + " frame times.";
    }
    return Optional.of(
        TimeRecord.of(
                "DICOM " + stamp.label,
                Arrays.stream(times)
                    .map(time -> Math.rint(1e6 * (time - times[0])) / 1e6)
                    .toArray())
            .withCaveat(warning));
  }

  /** TR is the frame time only where each slice is excited once a volume, with no pause. */
  private static List<TimeRecord> fromRepetitionTime(List<List<Slice>> volumes, boolean whole) {
    Slice first = volumes.get(0).get(0);
    Attributes attributes = first.attributes;
    double step = Setting.REPETITION_TIME.of(first);
    String sequence = attributes.text(Tag.SCANNING_SEQUENCE);
    boolean planar = sequence.contains("EP") || attributes.text(Tag.ECHO_PLANAR).equals("YES");
    boolean segmented =
        attributes.text(Tag.MR_ACQUISITION_TYPE).equals("3D")
            || (!planar
                && (sequence.contains("SE")
                    || (step < 1 && !(attributes.number(Tag.ECHO_TRAIN_LENGTH) > 1))));
    if (!(step >= SHORTEST_VOLUME_TR) || segmented) {
      return List.of();
    }
    String doubt =
        whole ? lengthening(attributes, planar) : "other images or pauses lie between the volumes";
    if (!doubt.isEmpty()) {
      doubt += ", so TR (" + Faults.number(step) + " s) is not the time between volumes";
    }
    TimeRecord plain =
        TimeRecord.even("DICOM RepetitionTime (0018,0080)", step, volumes.size())
            .doubted(doubt)
            .withCaveat(
                planar
                    ? ""
                    : "TR ("
                        + Faults.number(step)
                        + " s) is taken as the time between volumes, though the sequence is not"
                        + " marked as echo-planar. Check that it is.");
    double delay = Math.rint(1e6 * attributes.number(Tag.GE_GROUP_DELAY, 0)) / 1e6;
    return delay > 0
        ? List.of(
            TimeRecord.even(
                    "DICOM TR and GE's group delay (0043,107C)", step + delay, volumes.size())
                .doubted(doubt),
            plain.doubted("GE's group delay lengthens each frame"))
        : List.of(plain);
  }

  /** What makes a frame last longer than TR; empty if nothing on record does. */
  private static String lengthening(Attributes attributes, boolean planar) {
    double averages = attributes.number(Tag.AVERAGES, 1);
    if (averages > 1) {
      return "each volume has " + Faults.number(averages) + " averages";
    }
    double groups = attributes.number(Tag.SIEMENS_PROTOCOL, 1);
    if (groups > 1) {
      return "each volume has " + Faults.number(groups) + " concatenations";
    }
    if (planar
        && Shots.areSeveral(
            attributes.number(Tag.PHASE_ENCODING_STEPS),
            attributes.number(Tag.ECHO_TRAIN_LENGTH),
            attributes.number(Tag.IN_PLANE_ACCELERATION))) {
      return Shots.SEVERAL;
    }
    return attributes.text(Tag.SCAN_OPTIONS).matches("(.*\\\\)?(CG|PPG|RG) *(\\\\.*)?")
        ? "the scan is gated"
        : "";
  }

  /**
   * Refuses a series whose numbering skips a volume, and warns of one that is cut short.
   *
   * @param others the number of volumes of parts that were not picked, which the header may count
   */
  static void checkComplete(
      String place, List<List<Slice>> volumes, int others, List<String> warnings) {
    List<Slice> firsts = volumes.stream().map(volume -> volume.get(0)).toList();
    double[] indices = firsts.stream().mapToDouble(Volumes::temporalIndex).toArray();
    boolean indexed = Clock.rises(indices);
    double[] numbers =
        indexed
            ? indices
            : firsts.stream()
                .mapToDouble(slice -> slice.attributes.number(Tag.INSTANCE_NUMBER))
                .toArray();
    double[] steps =
        IntStream.range(1, numbers.length).mapToDouble(i -> numbers[i] - numbers[i - 1]).toArray();
    double usual = Arrays.stream(steps).min().orElse(0);
    boolean regular =
        usual > 0
            && Arrays.stream(steps).allMatch(step -> step % usual == 0)
            && 2 * Arrays.stream(steps).filter(step -> step == usual).count() >= steps.length;
    for (int i = 0; regular && i < steps.length; i++) {
      if (steps[i] > usual) {
        throw new InputException(
            place,
            "a volume is missing after volume "
                + (i + 1)
                + ": there is no "
                + (indexed ? "temporal position " : "instance ")
                + Faults.number(numbers[i] + usual),
            "Copy the whole series again");
      }
    }
    double planned = firsts.get(0).attributes.number(Tag.NUMBER_OF_TEMPORAL_POSITIONS);
    if (planned > volumes.size() + others && volumes.size() > 1) {
      warnings.add(
          place
              + ": it has "
              + volumes.size()
              + " of the "
              + Faults.number(planned)
              + " volumes that its header counts. Check that no file is missing.");
    }
  }
}

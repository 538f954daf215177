package org.perfusionlexicon.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Clock;
import org.perfusionlexicon.io.internal.raw.Picks;
import org.perfusionlexicon.io.internal.raw.Recording;
import org.perfusionlexicon.io.internal.raw.SliceTimes;
import org.perfusionlexicon.io.internal.raw.TimeRecord;

/** Finds the frame times of a series that lies in several files. */
final class StackTimes {
  private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,9})(\\D*)");

  private StackTimes() {}

  /**
   * The 4D files of one scan by their clocks, since "post" comes before "pre" by name. Files that
   * differ in a setting keep their order, as a typed list follows their names.
   */
  static List<Recording> inOrderTaken(List<Recording> files) {
    double[] starts = starts(files);
    boolean alike =
        Stream.of(Acquisition.FLIP_ANGLE, Acquisition.INVERSION_TIME)
            .allMatch(
                key ->
                    files.stream()
                        .allMatch(
                            file ->
                                Arrays.equals(
                                    file.acquisition.numbers.get(key),
                                    files.get(0).acquisition.numbers.get(key))));
    return alike && Arrays.stream(starts).allMatch(Double::isFinite)
        ? IntStream.range(0, files.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> starts[i]))
            .map(files::get)
            .toList()
        : files;
  }

  /** Gives the joined series what its files record of time. */
  static void join(String name, List<Recording> files, Acquisition all) {
    for (Recording file : files) {
      all.timeDoubt = all.timeDoubt.isEmpty() ? file.acquisition.timeDoubt : all.timeDoubt;
      all.stepDoubt = all.stepDoubt.isEmpty() ? file.acquisition.stepDoubt : all.stepDoubt;
    }
    List<SliceTimes> slices =
        files.stream().flatMap(file -> file.acquisition.sliceTimes.stream()).toList();
    if (slices.size() == files.size() && slices.stream().allMatch(slices.get(0)::matches)) {
      all.sliceTimes = Optional.of(slices.get(0));
    } else if (!slices.isEmpty()) {
      all.warnings.add(name + ": the files differ in their slice times, so those are not used.");
    }
    if (files.stream().allMatch(file -> file.voxels.frames() == 1)) {
      joinVolumes(name, files, all);
    } else {
      joinRuns(name, files, all);
    }
  }

  private static double[] starts(List<Recording> files) {
    return Clock.elapsed(files.stream().mapToDouble(file -> file.acquisition.clock).toArray());
  }

  private static void joinVolumes(String name, List<Recording> files, Acquisition all) {
    all.untimed = "the files' sidecars give no rising AcquisitionTime";
    double[] listed =
        files.stream()
            .flatMap(file -> file.acquisition.timeRecords.stream().limit(1))
            .mapToDouble(record -> record.times().get(0))
            .toArray();
    double[] starts = starts(files);
    double[] offsets = files.stream().mapToDouble(file -> file.acquisition.headerOffset).toArray();
    if (listed.length == files.size() && Clock.rises(listed)) {
      all.timeRecords.add(TimeRecord.of("VolumeTiming in each file's sidecar", listed));
    } else if (Clock.rises(starts)) {
      all.timeRecords.add(TimeRecord.of("AcquisitionTime in each file's sidecar", starts));
    } else if (Clock.rises(offsets)) {
      all.timeRecords.add(TimeRecord.of("the offset in each file's header", offsets));
    } else {
      checkSequence(name, files, starts, all);
    }
  }

  /** Even steps can be assumed only if no file is out of turn, doubled or missing. */
  private static void checkSequence(
      String name, List<Recording> files, double[] starts, Acquisition all) {
    for (int i = 1; i < starts.length; i++) {
      Path file = files.get(i).files.get(0);
      Path before = files.get(i - 1).files.get(0);
      if (starts[i] < starts[i - 1]) {
        throw new InputException(
            file.toString(),
            "by its AcquisitionTime it was taken before "
                + before.getFileName()
                + ", which its name follows",
            "Number the files in the order they were taken");
      }
      if (number(file) - number(before) > 1) {
        all.warnings.add(
            name
                + ": the numbers jump from "
                + before.getFileName()
                + " to "
                + file.getFileName()
                + ". If a volume is missing, give the true times.");
        all.stepDoubt = "the files' numbers have a gap";
        return;
      }
      if (starts[i] == starts[i - 1] && starts[starts.length - 1] >= starts.length) {
        all.stepDoubt = "several files share one AcquisitionTime, so they differ in something else";
      }
    }
  }

  /** Files that hold several volumes are timed within, and placed by their clocks. */
  private static void joinRuns(String name, List<Recording> files, Acquisition all) {
    List<double[]> own = new ArrayList<>();
    for (Recording file : files) {
      int frames = file.voxels.frames();
      Path path = file.files.get(0);
      FrameTimes found =
          FrameTimes.of(file.acquisition, frames, path.toString(), Picks.of(Map.of()));
      if (frames > 1 && found.times().isEmpty()) {
        all.untimed = "in " + path.getFileName() + ", " + found.account();
      } else {
        own.add(
            found
                .times()
                .or(() -> file.acquisition.timeRecords.stream().map(TimeRecord::times).findFirst())
                .map(Vector::toArray)
                .orElse(new double[] {file.acquisition.headerOffset}));
      }
    }
    double[] starts = starts(files);
    boolean clocked = Arrays.stream(starts).allMatch(Double::isFinite);
    double[] asListed = own.stream().flatMapToDouble(Arrays::stream).toArray();
    if (own.size() == files.size() && Clock.rises(asListed)) {
      all.timeRecords.add(TimeRecord.of("each file's own frame times", asListed));
      return;
    }
    if (own.size() == files.size() && clocked) {
      all.timeRecords.add(placed(files, own, starts));
    } else if (own.size() == files.size()) {
      all.untimed = "the files' sidecars do not say when each began (AcquisitionTime)";
    }
    if (!Clock.rises(starts)) {
      all.warnings.add(
          name
              + ": nothing on record orders its files, so they are joined by name: "
              + files.stream()
                  .map(file -> String.valueOf(file.files.get(0).getFileName()))
                  .collect(Collectors.joining(", "))
              + ". Check that they are one scan, taken in that order.");
    }
  }

  private static TimeRecord placed(List<Recording> files, List<double[]> own, double[] starts) {
    DoubleStream.Builder times = DoubleStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < files.size(); i++) {
      if (starts[i] <= last) {
        throw new InputException(
            files.get(i).files.get(0).toString(),
            "by its AcquisitionTime it began before "
                + files.get(i - 1).files.get(0).getFileName()
                + " ended, so the two are not stretches of one scan",
            "Narrow the pattern to one kind of image, or mend AcquisitionTime in the sidecars");
      }
      for (double time : own.get(i)) {
        last = Math.rint(1e6 * (starts[i] + time - own.get(i)[0])) / 1e6;
        times.add(last);
      }
    }
    return TimeRecord.of(
        "each file's frame times, from its AcquisitionTime", times.build().toArray());
  }

  private static double number(Path file) {
    Matcher match = NUMBERED.matcher(file.getFileName().toString());
    return match.matches() ? Double.parseDouble(match.group(2)) : Double.NaN;
  }
}

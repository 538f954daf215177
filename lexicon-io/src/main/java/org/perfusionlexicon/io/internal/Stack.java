package org.perfusionlexicon.io.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Recording;
import org.perfusionlexicon.io.internal.raw.Voxels;

/** Makes one series of many 3D or 4D files, and one record of their sidecars. */
final class Stack {
  private Stack() {}

  static Recording of(String name, List<Recording> named) {
    named.forEach(file -> check(file, named.get(0)));
    boolean volumes = named.stream().allMatch(file -> file.voxels.frames() == 1);
    // Each 4D file has its own repetition time, which must be understood before they are joined.
    if (!volumes) {
      named.forEach(file -> RepetitionTimes.settle(file.acquisition));
    }
    List<Recording> files = volumes ? named : StackTimes.inOrderTaken(named);
    Recording first = files.get(0);
    Recording series =
        new Recording(
            first.geometry, new Voxels.Stacked(files.stream().map(file -> file.voxels).toList()));
    Limits.checkShape(name, 1, 1, 1, files.stream().mapToLong(file -> file.voxels.frames()).sum());
    Acquisition all = series.acquisition;
    all.unit = first.acquisition.unit;
    all.singleShot = first.acquisition.singleShot;
    files.stream()
        .flatMap(file -> file.acquisition.numbers.keySet().stream())
        .distinct()
        .filter(key -> volumes || !key.equals(Acquisition.REPETITION_TIME))
        .forEach(key -> joinSetting(name, key, files, all));
    if (all.varying().isEmpty()) {
      StackTimes.join(name, files, all);
    }
    for (Recording file : files) {
      series.files.addAll(file.files);
      all.warnings.addAll(file.acquisition.warnings);
    }
    if (files.stream().anyMatch(file -> file.acquisition.displayScale)) {
      all.warnings.add(
          name
              + ": these Philips files were converted without their private scale slope, so files"
              + " of different series share no scale. Convert them again from DICOM that has its"
              + " private tags, with dcm2niix -p y.");
    }
    return series;
  }

  private static void joinSetting(String name, String key, List<Recording> files, Acquisition all) {
    double[] values =
        files.stream()
            .flatMapToDouble(
                file -> {
                  double[] own =
                      file.acquisition.numbers.getOrDefault(key, new double[] {Double.NaN});
                  return IntStream.range(0, file.voxels.frames())
                      .mapToDouble(i -> own[i % own.length]);
                })
            .toArray();
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      all.warnings.add(
          name + ": only some of the files have " + key + " on record, so it is not used.");
    } else {
      all.put(key, values);
    }
  }

  private static void check(Recording volume, Recording first) {
    String place = volume.files.get(0).toString();
    Path other = first.files.get(0).getFileName();
    if (!Alignment.same(volume.geometry, first.geometry)) {
      throw new InputException(
          place,
          "it is "
              + Alignment.describe(volume.geometry)
              + ", but "
              + other
              + " is "
              + Alignment.describe(first.geometry),
          "Narrow the pattern, or resample the files to one grid");
    }
    if (!volume.acquisition.unit.equals(first.acquisition.unit)) {
      throw new InputException(
          place,
          "its unit is '"
              + volume.acquisition.unit
              + "', but that of "
              + other
              + " is '"
              + first.acquisition.unit
              + "'",
          "Give all files of a series one unit");
    }
  }
}

package org.perfusionlexicon.io.internal.nrrd;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Clock;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.TimeRecord;

/**
 * What 3D Slicer records of a multi-volume or a sequence: settings, and a label for each volume.
 */
final class SlicerKeys {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "FlipAngle",
          Acquisition.FLIP_ANGLE,
          "EchoTime",
          Acquisition.ECHO_TIME,
          "InversionTime",
          Acquisition.INVERSION_TIME,
          "RepetitionTime",
          Acquisition.EXCITATION_TIME);

  private SlicerKeys() {}

  static void read(NrrdHeader header, int axis, int frames, Acquisition acquisition) {
    SETTINGS.forEach(
        (name, key) ->
            put(acquisition, key, NrrdHeader.number(header.pair("MultiVolume.DICOM." + name))));
    String field = "MultiVolume.FrameLabels";
    String name = header.pair("MultiVolume.FrameIdentifyingDICOMTagName");
    String unit = header.pair("MultiVolume.FrameIdentifyingDICOMTagUnits");
    if (header.pair(field).isEmpty()) {
      field = "axis " + axis + " index values";
      name =
          axis >= 0 && axis < header.quoted("labels").size()
              ? header.quoted("labels").get(axis)
              : "";
      unit =
          axis >= 0 && axis < header.quoted("units").size() ? header.quoted("units").get(axis) : "";
    }
    double[] labels = NrrdHeader.numbers(header.pair(field));
    if (labels.length == 0 || frames == 1) {
      return;
    }
    if (labels.length != frames) {
      throw Faults.damaged(
          header.file,
          field + " has " + labels.length + " values but the data have " + frames + " volumes");
    }
    double seconds = seconds(unit);
    double[] times =
        Arrays.stream(labels)
            .map(label -> Math.rint(1e6 * (label - labels[0]) * seconds) / 1e6)
            .toArray();
    String key = SETTINGS.get(name);
    if (key != null) {
      put(acquisition, key, labels);
    } else if (Clock.rises(times) && times[frames - 1] >= 0.1 * (frames - 1)) {
      String source =
          field + " in the NRRD header" + (name.matches("\\w{1,40}") ? " (" + name + ")" : "");
      boolean counting =
          IntStream.range(0, frames).allMatch(i -> labels[i] == i)
              || IntStream.range(0, frames).allMatch(i -> labels[i] == i + 1);
      double tr = acquisition.numbers.getOrDefault(Acquisition.EXCITATION_TIME, new double[1])[0];
      boolean excitations =
          tr < 1
              && IntStream.range(1, frames)
                  .allMatch(i -> Math.abs(times[i] - i * tr) < 0.01 * i * tr);
      acquisition.timeRecords.add(
          TimeRecord.of(source, times)
              .doubted(counting ? field + " only count the volumes, as Slicer does by default" : "")
              .doubted(excitations ? field + " step by the TR between excitations" : ""));
    } else {
      acquisition.untimed = field + " in the header are no frame times with a unit";
    }
  }

  /** Slicer keeps DICOM's units: degrees and ms. */
  private static void put(Acquisition acquisition, String key, double... values) {
    if (Arrays.stream(values).allMatch(value -> value > 0)) {
      acquisition.put(
          key,
          Arrays.stream(values)
              .map(value -> key.equals(Acquisition.FLIP_ANGLE) ? value : value / 1000)
              .toArray());
    }
  }

  /** The seconds in a unit; NaN if it is not one of time. */
  static double seconds(String name) {
    try {
      Unit unit = Unit.parse(name);
      return unit.fits(Unit.SECOND) ? unit.toCoherent(1) : Double.NaN;
    } catch (InputException e) {
      return Double.NaN;
    }
  }
}

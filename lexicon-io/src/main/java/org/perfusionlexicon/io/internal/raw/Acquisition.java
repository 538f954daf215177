package org.perfusionlexicon.io.internal.raw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.perfusionlexicon.api.value.Unit;

/** What headers and sidecars say of a scan. It is filled during one reading, and then dropped. */
public final class Acquisition {
  public static final String EXCITATION_TIME = "RepetitionTimeExcitation";
  public static final String ECHO_TIME = "EchoTime";
  public static final String FLIP_ANGLE = "FlipAngle";
  public static final String INVERSION_TIME = "InversionTime";
  public static final String FIELD_STRENGTH = "MagneticFieldStrength";
  public static final String REPETITION_TIME = "RepetitionTime";
  public static final String PREPARATION_TIME = "RepetitionTimePreparation";
  public static final String VOLUME_TIMING = "VolumeTiming";

  /** The doubt on the times of a spin-labelling series whose kinds of volume cannot be told. */
  public static final String UNMARKED_LABELS =
      "it is a spin-labelling series, whose label and control volumes are no curve in time";

  /** The settings we pass on, each with its BIDS unit. */
  public static final Map<String, Unit> SETTINGS =
      Map.of(
          EXCITATION_TIME,
          Unit.SECOND,
          PREPARATION_TIME,
          Unit.SECOND,
          ECHO_TIME,
          Unit.SECOND,
          INVERSION_TIME,
          Unit.SECOND,
          FLIP_ANGLE,
          Unit.parse("deg"),
          FIELD_STRENGTH,
          Unit.UNSTATED,
          "Relaxivity",
          Unit.parse("1/s/mM"),
          "Hematocrit",
          Unit.ONE);

  /** Numbers by BIDS key, in BIDS units: one for the scan, or one for each volume. */
  public final Map<String, double[]> numbers = new TreeMap<>();

  public final List<String> warnings = new ArrayList<>();

  public Unit unit = Unit.UNSTATED;

  /** The records that give each volume a time, the best first. */
  public final List<TimeRecord> timeRecords = new ArrayList<>();

  /** Why no record of time can be trusted; empty if nothing says so. */
  public String timeDoubt = "";

  /** Why a repetition time or a header's step is not the time between volumes, if it is not. */
  public String stepDoubt = "";

  /** Why the header gives no frame times. */
  public String untimed = "the file holds no frame times";

  /** The time step in the header, in s; NaN if it states none. */
  public double headerStep = Double.NaN;

  /** The first volume's time by the header, in s. */
  public double headerOffset;

  /** The words of DICOM's ImageType, which name a Dixon image or a part of the complex signal. */
  public List<String> marks = List.of();

  /** Whether the values are on a scale that the scanner chose for displaying this one series. */
  public boolean displayScale;

  /** When the first volume was taken, in s since midnight; NaN if it is not known. */
  public double clock = Double.NaN;

  /** Whether a volume is known to take one excitation a slice (true) or many (false). */
  public Optional<Boolean> singleShot = Optional.empty();

  /** When each slice was taken within its volume, if that is on record. */
  public Optional<SliceTimes> sliceTimes = Optional.empty();

  /** Records a setting, as one number if all the volumes share it. One with a gap is left out. */
  public void put(String key, double... values) {
    if (values.length > 0 && Arrays.stream(values).allMatch(Double::isFinite)) {
      boolean shared =
          Arrays.stream(values).allMatch(v -> Math.abs(v - values[0]) <= 1e-6 * Math.abs(v));
      numbers.put(key, shared ? new double[] {values[0]} : values);
    }
  }

  /** The key of a setting that differs between volumes, if any does. */
  public Optional<String> varying() {
    return numbers.entrySet().stream()
        .filter(entry -> entry.getValue().length > 1)
        .map(Map.Entry::getKey)
        .findFirst();
  }
}

package org.perfusionlexicon.io.internal.dicom;

import java.util.List;
import org.perfusionlexicon.io.internal.raw.Clock;

/** The attributes that may tell when a slice was taken, the most trustworthy first. */
enum Stamp {
  FRAME_ACQUISITION("FrameAcquisitionDateTime (0018,9074)", Tag.FRAME_ACQUISITION_DATE_TIME),
  FRAME_REFERENCE("FrameReferenceDateTime (0018,9151)", Tag.FRAME_REFERENCE_DATE_TIME),
  ACQUISITION("AcquisitionTime (0008,0032)", Tag.ACQUISITION_TIME),
  ACQUISITION_DATED("AcquisitionDateTime (0008,002A)", Tag.ACQUISITION_DATE_TIME),
  OFFSET("TemporalPositionTimeOffset (0020,930D)", Tag.TEMPORAL_POSITION_TIME_OFFSET),
  TRIGGER("TriggerTime (0018,1060)", Tag.TRIGGER_TIME),
  PHILIPS("Philips' dynamic scan time (2005,10A0)", Tag.PHILIPS_DYNAMIC_TIME),
  SIEMENS("Siemens' time after start (0019,1016)", Tag.SIEMENS_TIME_AFTER_START),
  SIEMENS_XA("Siemens' time after start (0021,1104)", Tag.SIEMENS_XA_TIME_AFTER_START),
  GE("GE's timer (0021,105E)", Tag.GE_TIMER),
  /** Often the time of reconstruction, so the last resort. */
  CONTENT("ContentTime (0008,0033)", Tag.CONTENT_TIME);

  /** Stamps closer than this, in s, time slices or heart phases and not volumes. */
  static final double SHORTEST_STEP = 0.1;

  final String label;
  final Tag tag;

  Stamp(String label, Tag tag) {
    this.label = label;
    this.tag = tag;
  }

  /**
   * A slice's time in s. A time of day is taken within 12 h of the reference's, so midnight does no
   * harm.
   */
  double seconds(Slice slice, Slice reference) {
    double value = slice.attributes.number(tag);
    return switch (this) {
      // Scanners leave a trigger time of 0 out.
      case TRIGGER -> slice.attributes.number(tag, 0) / 1000;
      case OFFSET, PHILIPS, SIEMENS, SIEMENS_XA, GE -> value;
      default -> Math.IEEEremainder(value - reference.attributes.number(tag), Clock.DAY);
    };
  }

  /** Each slice's time in s, by volume. */
  double[][] seconds(List<List<Slice>> volumes) {
    Slice first = volumes.get(0).get(0);
    double span = seconds(volumes.get(volumes.size() - 1).get(0), first) - seconds(first, first);
    // GE's timer counted tenths of a ms before it counted seconds.
    boolean ticks =
        this == GE && span > 1000 * Setting.REPETITION_TIME.of(first) * (volumes.size() - 1);
    return volumes.stream()
        .map(
            volume ->
                volume.stream()
                    .mapToDouble(slice -> seconds(slice, first) / (ticks ? 1e4 : 1))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Whether this is a time of day that the scanner cut to whole seconds. */
  boolean isInWholeSeconds(List<List<Slice>> volumes) {
    return tag.form.matches("TM|DT")
        && volumes.stream()
            .flatMap(List::stream)
            .allMatch(slice -> slice.attributes.number(tag) % 1 == 0);
  }

  /** Whether these times, in order, can be those of successive volumes. */
  static boolean areFrameTimes(double[] times) {
    return Clock.rises(times)
        && times[times.length - 1] - times[0] >= SHORTEST_STEP * (times.length - 1);
  }
}

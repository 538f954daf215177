package org.perfusionlexicon.io.internal.nifti;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.SliceTimes;

/** What a NIfTI header records of time: the step, the first volume's time and the slices' order. */
final class NiftiTimes {
  private NiftiTimes() {}

  /** Takes the header's code of units, which is 0 for Analyze. */
  static void read(ByteBuffer header, int units, Geometry geometry, Acquisition acquisition) {
    double stored = NiftiField.PIXDIM.get(header, 4);
    double perSecond =
        switch (units & 0x38) {
          case 8 -> 1;
          case 16 -> 1e3;
          case 24 -> 1e6;
          default -> Double.NaN;
        };
    if (!(stored > 0 && Double.isFinite(stored)) || NiftiField.DIM.get(header, 4) < 2) {
      acquisition.untimed = "the header gives no time step (pixdim[4])";
    } else if (Double.isNaN(perSecond)) {
      acquisition.untimed =
          "the header's step (pixdim[4] = " + Faults.number(stored) + ") has no unit of time";
    } else {
      acquisition.headerStep = decimal(stored) / perSecond;
    }
    double offset = decimal(NiftiField.TOFFSET.get(header)) / perSecond;
    acquisition.headerOffset = Double.isFinite(offset) ? offset : 0;
    acquisition.sliceTimes =
        sliceTimes(header, geometry, decimal(NiftiField.SLICE_DURATION.get(header)) / perSecond);
  }

  /** A time was a short decimal before float32 rounded it. */
  private static double decimal(double stored) {
    return (float) stored == stored ? Double.parseDouble(Float.toString((float) stored)) : stored;
  }

  /**
   * Codes 1 and 2 take the slices in turn. Codes 3 and 4 take every other one, and 5 and 6 do so
   * from the second. The even codes start at the far end.
   */
  private static Optional<SliceTimes> sliceTimes(
      ByteBuffer header, Geometry geometry, double duration) {
    int axis = ((int) NiftiField.DIM_INFO.get(header) >> 4 & 3) - 1;
    int code = (int) NiftiField.SLICE_CODE.get(header);
    if (axis < 0 || code < 1 || code > 6 || !(duration > 0)) {
      return Optional.empty();
    }
    int slices = List.of(geometry.nx(), geometry.ny(), geometry.nz()).get(axis);
    int start = (int) NiftiField.SLICE_START.get(header);
    int stated = (int) NiftiField.SLICE_END.get(header);
    int end = stated > 0 ? stated : slices - 1;
    if (start < 0 || start >= end || end >= slices || slices > Limits.FRAMES) {
      return Optional.empty();
    }
    int count = end - start + 1;
    int firstParity = code > 4 ? 1 : 0;
    double[] offsets = new double[slices];
    for (int i = 0; i < count; i++) {
      int turn = code <= 2 ? i : i / 2 + (i % 2 == firstParity ? 0 : (count + 1 - firstParity) / 2);
      offsets[code % 2 == 1 ? start + i : end - i] = turn * duration;
    }
    return SliceTimes.of(axis, offsets);
  }
}

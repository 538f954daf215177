package org.perfusionlexicon.segment;

import java.util.BitSet;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.support.Images;

/** The values from a lower to an upper threshold, ends included. NaN is never inside. */
record Window(double lower, double upper) {
  static final In<Scalar> LOWER =
      In.scalar("lower", Q.LOWER_THRESHOLD).withUnit(UnitRule.unitOf(SegmentPorts.DATA)).optional();
  static final In<Scalar> UPPER =
      In.scalar("upper", Q.UPPER_THRESHOLD).withUnit(UnitRule.unitOf(SegmentPorts.DATA)).optional();

  static void check(Setup setup) {
    if (!setup.isBound(LOWER) && !setup.isBound(UPPER)) {
      throw new InputException("there is no threshold. Give 'lower', 'upper' or both.");
    }
  }

  static Window of(Inputs in) {
    Window window =
        new Window(
            in.find(LOWER).map(Scalar::value).orElse(Double.NEGATIVE_INFINITY),
            in.find(UPPER).map(Scalar::value).orElse(Double.POSITIVE_INFINITY));
    if (window.lower > window.upper) {
      throw new InputException(
          "'lower' (" + in.get(LOWER) + ") is above 'upper' (" + in.get(UPPER) + "). Swap them.");
    }
    return window;
  }

  /** The voxels of a map, or the samples of one curve, that lie inside. */
  Mask select(Image data) {
    Image map = Images.samplesIfOneCurve(data);
    if (map.frames() != 1) {
      throw new InputException(
          "a threshold needs one value for each voxel, but 'data' has "
              + map.frames()
              + ". Reduce the series to a map first, as with G.CD1.001, G.CD1.002 or G.AV1.001.");
    }
    BitSet inside = new BitSet(map.geometry().size());
    map.scan((voxel, values) -> inside.set(voxel, values[0] >= lower && values[0] <= upper));
    return Mask.of(map.geometry(), inside::get);
  }
}

package org.perfusionlexicon.segment;

import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Mask;

/**
 * The voxels of a map, or the samples of one curve, between two thresholds. Either may be left out.
 */
final class Threshold implements Process {
  @Override
  public Signature signature() {
    return Signature.of(
            "G.SE2.002", SegmentPorts.DATA, Window.LOWER, Window.UPPER, SegmentPorts.MASK)
        .describedAs("The voxels of a map, or the samples of one curve, from lower to upper.")
        .departing("Both ends are included, and one may be left out. NaN is outside.");
  }

  @Override
  public Signature specialize(Setup setup) {
    Window.check(setup);
    return signature();
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Mask mask = Window.of(in).select(in.get(SegmentPorts.DATA));
    if (mask.count() == 0) {
      out.warn("No value lies within the thresholds of G.SE2.002, so its mask is empty.");
    }
    out.set(SegmentPorts.MASK, mask);
  }
}

package org.perfusionlexicon.perfusion.internal.susceptibility;

import java.util.function.DoubleSupplier;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.ChunkedSample;
import org.perfusionlexicon.support.NumberSpool;
import org.perfusionlexicon.support.ScratchStore;

/**
 * The voxels whose mean signal is above a fraction of the image's bright level. Unlike a split of
 * the histogram in two, this keeps all of an image that has no background.
 */
final class BrainMask implements Process {
  private static final double BRIGHT = 0.99;
  private static final In<Image> SIGNAL = In.image("signal", Q.SIGNAL).allowingMissing();
  private static final In<Scalar> FRACTION =
      In.scalar("fraction", Q.OTHER_SEGMENTATION)
          .within(0, Math.nextDown(1.0))
          .orElse(0.15)
          .describedAs("threshold, as a fraction of the 99th percentile");
  private static final Out<Mask> MASK = Out.of("mask", Q.BINARY_MASK, Mask.class);

  @Override
  public Signature signature() {
    return Signature.of("G.SE2.999/brain-mask", SIGNAL, FRACTION, MASK)
        .named("Brain mask by intensity")
        .describedAs(
            "Keeps the voxels whose mean signal over time is above a fraction of the 99th"
                + " percentile of the positive means. It removes the background, but not a bright"
                + " scalp.")
        .citing(
            "After the first threshold of Smith SM. Fast robust automated brain extraction. Hum"
                + " Brain Mapp 2002;17:143-155.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image signal = in.get(SIGNAL);
    Mask mask;
    try (ScratchStore store = NumberSpool.store()) {
      NumberSpool means = new NumberSpool(store);
      signal.scan((voxel, values) -> means.add(positiveMean(values)));
      double threshold = in.number(FRACTION) * new ChunkedSample(means).nearest(BRIGHT);
      DoubleSupplier next = means.inOrder();
      mask = Mask.of(signal.geometry(), voxel -> next.getAsDouble() > threshold);
    }
    if (mask.count() == 0) {
      throw new InputException(
          "the signal is nowhere above zero, so it shows no brain. Give a magnitude series.");
    }
    out.note(
        "The brain mask made from the signal holds "
            + mask.count()
            + " of "
            + signal.geometry().size()
            + " voxels.");
    out.set(MASK, mask);
  }

  /** Missing frames are passed over, so that such a voxel stays in and reports its own fault. */
  private static double positiveMean(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        sum += value;
        count++;
      }
    }
    return sum > 0 ? sum / count : Double.NaN;
  }
}

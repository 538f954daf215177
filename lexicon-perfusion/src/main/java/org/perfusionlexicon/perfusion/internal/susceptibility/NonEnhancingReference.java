package org.perfusionlexicon.perfusion.internal.susceptibility;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.ChunkedSample;
import org.perfusionlexicon.support.Images;
import org.perfusionlexicon.support.NumberSpool;
import org.perfusionlexicon.support.ScratchStore;

/**
 * The mean curve of the voxels that do not leak. Recirculation leaves a tail in every voxel, so a
 * leak is told by a tail that is out of proportion to the rest of the curve, in either direction,
 * compared with most voxels. It therefore needs most of the mask to be intact.
 */
final class NonEnhancingReference implements Process {
  private static final int TAIL_SHARE = 6;
  private static final int FEW_VOXELS = 20;
  private static final double SD_PER_MEDIAN_DEVIATION = 1.4826;
  private static final double ROUNDING = 1e-9;
  private static final In<Image> DATA =
      In.image("data", Q.DELTA_R2_STAR).alsoCalled("Q.EL1.006").over(Q.TIME).allowingMissing();
  private static final In<Mask> MASK =
      In.mask("mask", Q.BINARY_MASK).optional().describedAs("the brain");
  private static final In<Scalar> TOLERANCE =
      In.scalar("tolerance", Q.OTHER_LEAKAGE)
          .within(1, Double.POSITIVE_INFINITY)
          .orElse(2)
          .describedAs("how far a tail may stray, in robust standard deviations");
  private static final In<Scalar> MOST_VOXELS =
      In.count("most_voxels", Q.OTHER_LEAKAGE)
          .optional()
          .describedAs(
              "size of the sample that stands for a larger mask; else all voxels are read");
  private static final Out<Curve> REFERENCE = Out.curve("reference", Q.REFERENCE_DELTA_R2_STAR);
  private static final Out<Mask> USED =
      Out.of("mask", Q.BINARY_MASK, Mask.class).describedAs("the voxels that were averaged");

  @Override
  public Signature signature() {
    return Signature.of(
            "P.LC2.999/non-enhancing-reference",
            DATA,
            MASK,
            TOLERANCE,
            MOST_VOXELS,
            REFERENCE,
            USED)
        .named("Reference curve of non-enhancing voxels")
        .describedAs(
            "The mean curve of the voxels whose last sixth of frames stands to the whole curve as"
                + " it does in most voxels. Leaks of either sign are left out.")
        .citing(
            "After Boxerman JL, Schmainda KM, Weisskoff RM. AJNR Am J Neuroradiol"
                + " 2006;27:859-867.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image series = in.get(DATA);
    Vector times =
        series
            .grid()
            .orElseThrow(
                () -> new InputException("the series has no frame times. Give dt or times."));
    Mask brain = in.find(MASK).orElseGet(() -> Mask.all(series.geometry()));
    Mask examined =
        in.find(MOST_VOXELS).map(most -> Images.sample(brain, (int) most.value())).orElse(brain);
    Mask used = withUsualTail(series, examined, in.number(TOLERANCE));
    int count = used.count();
    if (count == 0) {
      throw new InputException(
          "no voxel has a bolus to serve as the reference for leakage correction. Check the series,"
              + " or turn the correction off.");
    }
    if (count < FEW_VOXELS) {
      out.warn(
          "The reference for leakage correction is the mean of only "
              + count
              + " curves, so a leak may have entered it. Give the curve of intact tissue, or turn"
              + " the correction off.");
    }
    double[] mean = new double[series.frames()];
    series.scan(used, (voxel, values) -> Arrays.setAll(mean, i -> mean[i] + values[i] / count));
    out.note(
        "The reference for leakage correction is the mean of "
            + count
            + " non-enhancing voxels"
            + (examined.count() < brain.count() ? ", in a sample of " + examined.count() : "")
            + ".");
    out.set(REFERENCE, mean, times);
    out.set(USED, used);
  }

  /** The voxels whose tail is within so many robust deviations of the usual share of its curve. */
  private static Mask withUsualTail(Image series, Mask mask, double tolerance) {
    try (ScratchStore store = NumberSpool.store()) {
      NumberSpool shares = new NumberSpool(store);
      series.scan(mask, (voxel, values) -> shares.add(tailShare(values)));
      double usual = new ChunkedSample(shares).nearest(0.5);
      NumberSpool excesses = new NumberSpool(store);
      DoubleSupplier share = shares.inOrder();
      for (int left = mask.count(); left > 0; left--) {
        excesses.add(Math.abs(share.getAsDouble() - usual));
      }
      double limit =
          tolerance * SD_PER_MEDIAN_DEVIATION * new ChunkedSample(excesses).nearest(0.5) + ROUNDING;
      DoubleSupplier excess = excesses.inOrder();
      return Mask.of(
          series.geometry(), voxel -> mask.contains(voxel) && excess.getAsDouble() <= limit);
    }
  }

  /** The tail's sum over that of the whole curve's sizes; NaN if there is none. */
  private static double tailShare(double[] values) {
    int tailStart = values.length - Math.max(values.length / TAIL_SHARE, 1);
    double tail = 0;
    double size = 0;
    for (int i = 0; i < values.length; i++) {
      size += Math.abs(values[i]);
      tail += i < tailStart ? 0 : values[i];
    }
    return tail / size;
  }
}

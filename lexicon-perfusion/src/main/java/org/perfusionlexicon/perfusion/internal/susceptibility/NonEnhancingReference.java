package org.perfusionlexicon.perfusion.internal.susceptibility;

import java.util.Arrays;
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
import org.perfusionlexicon.numerics.Quantiles;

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
  private static final Out<Curve> REFERENCE = Out.curve("reference", Q.REFERENCE_DELTA_R2_STAR);
  private static final Out<Mask> USED =
      Out.of("mask", Q.BINARY_MASK, Mask.class).describedAs("the voxels that were averaged");

  @Override
  public Signature signature() {
    return Signature.of("P.LC2.999/non-enhancing-reference", DATA, MASK, TOLERANCE, REFERENCE, USED)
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
    double[] excess =
        tailExcess(series, in.find(MASK).orElseGet(() -> Mask.all(series.geometry())));
    double limit =
        in.number(TOLERANCE) * SD_PER_MEDIAN_DEVIATION * Quantiles.nearest(excess, 0.5) + ROUNDING;
    Mask used = Mask.of(series.geometry(), voxel -> excess[voxel] <= limit);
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
        "The reference for leakage correction is the mean of " + count + " non-enhancing voxels.");
    out.set(REFERENCE, mean, times);
    out.set(USED, used);
  }

  /** How far each voxel's tail is from the usual share of its mean size; NaN if it has none. */
  private static double[] tailExcess(Image series, Mask mask) {
    int frames = series.frames();
    int tailFrames = Math.max(frames / TAIL_SHARE, 1);
    double[] shares = new double[series.geometry().size()];
    Arrays.fill(shares, Double.NaN);
    series.scan(
        mask,
        (voxel, values) -> {
          double tail = 0;
          double size = 0;
          for (int i = 0; i < frames; i++) {
            size += Math.abs(values[i]);
            tail += i < frames - tailFrames ? 0 : values[i];
          }
          shares[voxel] = tail / size;
        });
    double usual = Quantiles.nearest(shares, 0.5);
    Arrays.setAll(shares, voxel -> Math.abs(shares[voxel] - usual));
    return shares;
  }
}

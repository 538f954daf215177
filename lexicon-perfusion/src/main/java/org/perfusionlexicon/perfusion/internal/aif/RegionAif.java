package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import java.util.BitSet;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Images;

/**
 * The mean curve of a mask's voxels. A voxel with a NaN is left out whole, so that every frame has
 * the same voxels.
 */
final class RegionAif implements Process {
  /** Blood falls well below this share of its peak, even after a slow injection. */
  private static final double HIGHEST_TAIL = 0.7;

  @Override
  public Signature signature() {
    return Signature.of(
            "P.AE2.002", AifPorts.SERIES, AifPorts.MASK, SaturatedFrames.PORT, AifPorts.AIF)
        .describedAs(
            "The mean curve of the voxels in a mask drawn within an artery. It is of whole blood,"
                + " on the scale of the data.")
        .departing(
            "Voxels with a value that is NaN or infinite are left out and counted. A change of"
                + " relaxation rate may stand in for concentration.");
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature().with(AifPorts.aifFrom(AifPorts.SERIES, setup));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image series = in.get(AifPorts.SERIES);
    Vector times = AifPorts.times(series);
    Mask mask = Images.requireAny(in.get(AifPorts.MASK), "the AIF");
    double[] sum = new double[series.frames()];
    BitSet usable = new BitSet();
    series.scan(
        mask,
        (voxel, values) -> {
          if (Images.isFinite(values)) {
            usable.set(voxel);
            Arrays.setAll(sum, i -> sum[i] + values[i]);
          }
        });
    int used = usable.cardinality();
    if (used == 0) {
      SaturatedFrames saturated = SaturatedFrames.among(mask, in);
      if (saturated.voxels() > 0) {
        throw new InputException(
            "the artery's signal is beyond the most that the signal model can give in "
                + saturated.named()
                + ", which is too long to bridge. Check the flip angle, the repetition time and the"
                + " T1 of blood, or use a population AIF.");
      }
      throw new InputException(
          "none of the "
              + mask.count()
              + " voxels in the mask of the AIF has a usable curve. Check that the mask lies in an"
              + " artery, and the settings that convert its signal.");
    }
    if (used < mask.count()) {
      out.warn(
          (mask.count() - used)
              + " of the "
              + mask.count()
              + " voxels in the mask of the AIF have no usable curve and were left out. If their"
              + " signal was too high to convert, the AIF's peak is too low.");
    }
    SaturatedFrames.warnOfBridges(Mask.of(mask.geometry(), usable::get), in, out);
    double[] mean = Arrays.stream(sum).map(total -> total / used).toArray();
    if (mean.length > 1) {
      warnIfNotBlood(FirstPass.of(mean.clone(), times), out);
    }
    out.set(AifPorts.AIF, mean, times);
  }

  private static void warnIfNotBlood(FirstPass pass, Outputs out) {
    if (pass.top() > 0 && pass.tail() > HIGHEST_TAIL * pass.top()) {
      out.warn(
          "The AIF does not look like an artery's: it ends at "
              + Math.round(100 * pass.tail() / pass.top())
              + " % of its peak. Check that its mask lies in an artery, and look at the curve.");
    }
  }
}

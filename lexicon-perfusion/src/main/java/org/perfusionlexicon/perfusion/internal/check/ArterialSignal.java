package org.perfusionlexicon.perfusion.internal.check;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.Vectors;

/** Judges the T1-weighted signal that an AIF was measured from, for saturation and for inflow. */
final class ArterialSignal {
  private static final int MOST_VOXELS = 64;
  private static final double MOST_SATURATED = 0.92;
  private static final double LEAST_T1_SHARE = 0.6;

  private static final In<Mask> ARTERY =
      In.mask("artery", Q.DATA).optional().describedAs("voxels that the AIF was measured in");
  private static final In<Image> SIGNAL = Sample.image("signal", "dynamic series").optional();
  private static final In<Image> BASELINE = Sample.image("baseline", "baseline signal").optional();
  private static final In<Image> B1 =
      Sample.image("B1", "actual over prescribed flip angle").optional();
  private static final In<Image> MEASURED_T1 =
      Sample.image("T1", "native T1, if it was measured").optional();
  private static final In<Scalar> BLOOD_T1 =
      In.scalar(
              "T1_blood",
              Q.OTHER_NATIVE_R1.unlisted("T1", "Native longitudinal relaxation time", "s"))
          .optional()
          .describedAs("T1 of blood at rest");
  private static final In<Scalar> TR = In.scalar("TR", Q.REPETITION_TIME).optional();
  private static final In<Scalar> FLIP = In.scalar("flip", Q.FLIP_ANGLE).optional();

  static final List<Port> PORTS =
      List.of(ARTERY, SIGNAL, BASELINE, B1, MEASURED_T1, BLOOD_T1, TR, FLIP);

  private ArterialSignal() {}

  /** Takes whether the AIF has been scaled to the dose, and what to try if it is too small. */
  static void judge(Inputs in, boolean scaled, String resize, Assessment found) {
    if (in.find(ARTERY).isEmpty() || in.find(BLOOD_T1).isEmpty()) {
      return;
    }
    int[] voxels = Sample.spread(in.get(ARTERY), MOST_VOXELS);
    if (in.find(SIGNAL).isPresent()
        && in.find(BASELINE).isPresent()
        && in.find(TR).isPresent()
        && in.find(FLIP).isPresent()) {
      judgeSaturation(in, voxels, found);
    }
    if (in.find(MEASURED_T1).isPresent()) {
      double measured = medianIn(in.get(MEASURED_T1), voxels);
      double expected = in.number(BLOOD_T1);
      if (measured < LEAST_T1_SHARE * expected) {
        String figure =
            "T1 measures "
                + Math.round(1000 * measured)
                + " ms in the artery, against "
                + Math.round(1000 * expected)
                + " ms for blood: inflow or partial volume brightens its baseline";
        if (scaled) {
          found.state(figure + ", which scaling to the dose allows for.");
        } else {
          found.doubt(figure + ", which lowers the AIF.", resize);
        }
      }
    }
  }

  private static double medianIn(Image map, int[] voxels) {
    return map.geometry().size() == 1
        ? map.read(0)[0][0]
        : Sample.median(Arrays.stream(map.read(voxels)).mapToDouble(row -> row[0]).toArray());
  }

  /** The spoiled gradient echo signal cannot pass S0 sin(flip), however short T1 becomes. */
  private static void judgeSaturation(Inputs in, int[] voxels, Assessment found) {
    Image signal = in.get(SIGNAL);
    double[] mean = Sample.mean(signal.read(voxels), signal.frames());
    double baseline = Sample.mean(in.get(BASELINE).read(voxels), 1)[0];
    double flip = in.number(FLIP) * in.find(B1).map(map -> medianIn(map, voxels)).orElse(1.0);
    double decay = Math.exp(-in.number(TR) / in.number(BLOOD_T1));
    double limit = baseline * (1 - Math.cos(flip) * decay) / (1 - decay);
    int peak = Vectors.peak(mean);
    if (mean[peak] > MOST_SATURATED * limit) {
      found.doubt(
          "The peak is saturated: at frame "
              + (peak + 1)
              + " the artery's signal is "
              + Assessment.percent(mean[peak] / limit)
              + " of the most that the sequence can give, so the first pass, and with it Fp and vp,"
              + " is uncertain.",
          "Check t1_blood, flip and b1, or compare with a population AIF (aif_blood=M.IC2.001).");
    }
  }
}

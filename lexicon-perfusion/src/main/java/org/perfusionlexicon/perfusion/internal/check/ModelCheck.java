package org.perfusionlexicon.perfusion.internal.check;

import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.perfusion.internal.aif.BolusShape;
import org.perfusionlexicon.support.Grids;

/**
 * Judges a kinetic model by the structure that it leaves in the residuals, and by the frame rate.
 */
final class ModelCheck implements Check {
  private static final double NEGLIGIBLE_MISFIT = 0.001;
  private static final double DOUBTFUL_MISFIT = 0.05;
  private static final double BAD_MISFIT = 0.2;
  private static final double LEAST_CORRELATION = 0.2;
  private static final double MOST_TRANSITS_IN_A_FRAME = 1.5;
  private static final double SLOWEST_FOR_VOLUME = 15;
  private static final double FIRST_PASS_SECONDS = 60;
  private static final double LEAST_VOLUME = 0.002;

  private static final In<Image> FIT = Sample.image("fit", "fitted curves").optional();
  private static final In<Vector> WEIGHTS =
      In.vector("weights", Q.DATA_WEIGHTS)
          .optional()
          .describedAs("weights of the fit; frames with none are passed over");
  private static final In<Image> KTRANS =
      Sample.image("Ktrans", "fitted transfer constant").optional();
  private static final In<Image> VE = Sample.image("ve", "fitted interstitial volume").optional();
  private static final In<Image> VP = Sample.image("vp", "fitted plasma volume").optional();
  private static final In<Image> FP = Sample.image("Fp", "fitted plasma flow").optional();

  @Override
  public Signature signature() {
    return Signature.of(
            "P.EX1.999/model-check",
            Sample.TISSUE,
            Sample.PORT,
            FIT,
            WEIGHTS,
            KTRANS,
            VE,
            VP,
            FP,
            OUTCOME,
            MESSAGE)
        .named("Check of the kinetic model")
        .describedAs(
            "Measures the part of the residuals that neighbouring frames share, which white noise"
                + " does not have, as a share of each curve in a sample of voxels. It also compares"
                + " the time between frames with the fastest process that the model has.")
        .citing(Literature.OWN_RULE);
  }

  @Override
  public Verdict judge(Inputs in) {
    Sample sample = Sample.of(in);
    if (sample.size() == 0) {
      return Assessment.notChecked(Sample.NONE_ENHANCES);
    }
    if (in.find(FIT).isEmpty()) {
      return Assessment.notChecked("This analysis gives no fitted curve.");
    }
    Image data = in.get(Sample.TISSUE);
    double[][] curves = sample.curves(data);
    double[][] fits = sample.curves(in.get(FIT));
    double[] misfits = new double[curves.length];
    double[] correlations = new double[curves.length];
    Optional<Vector> weights = in.find(WEIGHTS);
    for (int i = 0; i < curves.length; i++) {
      double squares = 0;
      double products = 0;
      double size = 0;
      double previous = 0;
      for (int f = 0; f < data.frames(); f++) {
        if (weights.isEmpty() || weights.get().get(f) > 0) {
          double residual = curves[i][f] - fits[i][f];
          squares += residual * residual;
          products += residual * previous;
          size += curves[i][f] * curves[i][f];
          previous = residual;
        }
      }
      misfits[i] = Math.sqrt(Math.max(0, products) / size);
      correlations[i] = products / squares;
    }
    double misfit = Sample.median(misfits);
    if (Double.isNaN(misfit)) {
      return Assessment.notChecked("None of the sampled " + sample.things() + " could be fitted.");
    }
    Assessment found = new Assessment();
    double chance = 3 / Math.sqrt((double) data.frames() * curves.length);
    if (misfit < NEGLIGIBLE_MISFIT
        || !(Sample.median(correlations) > Math.max(LEAST_CORRELATION, chance))) {
      found.state("The residuals show no structure.");
    } else {
      String figure =
          "With the best delay, the model leaves a systematic misfit of "
              + Assessment.percent(misfit)
              + " of a typical curve.";
      if (misfit > DOUBTFUL_MISFIT) {
        found.doubt(misfit > BAD_MISFIT, figure, richerModel(in));
      } else {
        found.state(figure);
      }
    }
    judgeFrames(in, sample, Sample.mean(curves, data.frames()), found);
    return found.verdict();
  }

  private static String richerModel(Inputs in) {
    boolean flow = in.find(FP).isPresent();
    String models =
        in.find(VE).isEmpty()
            ? flow
                ? "model=2CXM, or model=2CFM for a kidney"
                : "model=ETM, which has washout, or model=auto"
            : flow
                ? "another model (lexicon list M.IC1)"
                : in.find(VP).isEmpty()
                    ? "model=ETM, which has a plasma volume, or model=auto"
                    : "model=2CXM, which has flow, model=2CFM for a kidney, or model=auto";
    return "Try " + models + ". A wrong AIF or motion leaves such a misfit too.";
  }

  private static void judgeFrames(Inputs in, Sample sample, double[] mean, Assessment found) {
    Vector times = Sample.times(in.get(Sample.TISSUE));
    BolusShape bolus = BolusShape.of(mean, times);
    int rising = Math.min(Grids.floor(times, bolus.rise()), times.size() - 2);
    double step = times.get(rising + 1) - times.get(rising);
    String frames = "Frames " + Assessment.seconds(step) + " apart";
    double transit = medianRatio(in, sample, VP, FP);
    double exchange = medianRatio(in, sample, VE, KTRANS);
    boolean fitsFirstPass =
        in.find(WEIGHTS).map(weights -> weights.get(rising + 1) > 0).orElse(true);
    if (Double.isFinite(transit)
        && (step > ArterialShape.SLOWEST_STEP || step > MOST_TRANSITS_IN_A_FRAME * transit)) {
      found.doubt(
          frames
              + " are too slow to measure flow; the fitted plasma transit time is "
              + Assessment.seconds(transit)
              + ".",
          "A model without flow suits these frames: model=ETM, or model=PM.");
    } else if (step > exchange) {
      found.doubt(
          frames
              + " are too slow for an exchange time, ve/Ktrans, of "
              + Assessment.seconds(exchange)
              + ".",
          "Report ve and the initial area rather than Ktrans.");
    } else if (step > SLOWEST_FOR_VOLUME
        && fitsFirstPass
        && in.find(VP)
            .filter(map -> Sample.median(sample.values(map)) > LEAST_VOLUME)
            .isPresent()) {
      found.doubt(
          frames + " do not resolve the first pass, on which vp rests.",
          "Try skip_frames="
              + (Grids.floor(times, times.get(rising + 1) + FIRST_PASS_SECONDS) + 1)
              + ", or model=TM.");
    } else {
      found.state(frames + " are fast enough for the model.");
    }
  }

  /** The median time that a volume takes to fill at a rate; NaN if the model lacks either. */
  private static double medianRatio(Inputs in, Sample sample, In<Image> volume, In<Image> rate) {
    if (in.find(volume).isEmpty() || in.find(rate).isEmpty()) {
      return Double.NaN;
    }
    double[] ratios = sample.values(in.get(volume));
    double[] rates = sample.values(in.get(rate));
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] /= rates[i];
    }
    return Sample.median(ratios);
  }
}

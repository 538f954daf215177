package org.perfusionlexicon.perfusion.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.perfusion.internal.aif.BolusShape;
import org.perfusionlexicon.perfusion.internal.aif.Washout;
import org.perfusionlexicon.support.Grids;

/**
 * Judges the plasma AIF of a DCE study: its size, its shape and the signal it was measured from.
 */
final class AifCheck implements Check {
  private static final Unit DOSE_UNIT = Unit.parse("mmol/kg");

  private static final double DOUBTFUL_FACTOR = 1.7;
  private static final double BAD_FACTOR = 3;
  private static final double LEAST_DOSE = 0.01;
  private static final double MOST_DOSE = 0.4;
  private static final double MOST_PEAK_OVER_WASHOUT = 25;
  private static final double FULL = 0.9999;
  private static final double DOUBTFUL_FULL_SHARE = 0.2;

  // It takes more to doubt an AIF whose size rests on the dose.
  private static final double DOUBTFUL_FULL_SHARE_AT_DOSE = 0.3;
  private static final double BAD_FULL_SHARE = 0.5;
  private static final double LEAST_TISSUE_OVER_PLASMA = 0.5;

  private static final In<Scalar> DOSE =
      In.scalar("dose", Q.OTHER_KINETIC.unlisted("dose", "Dose of contrast agent", "mmol/kg"))
          .optional();
  private static final In<Image> VE = Sample.image("ve", "fitted interstitial volume").optional();
  private static final In<Text> ORIGIN =
      In.choice("origin", Q.OTHER_AIF, "given", "population", "mask", "search", "scaled")
          .orElse("given")
          .describedAs("where the AIF came from, which decides the advice");

  @Override
  public Signature signature() {
    return Signature.of(
            "P.AE3.999/aif-check",
            Sample.AIF.optional(),
            Sample.TISSUE,
            Sample.PORT,
            VE,
            DOSE,
            ORIGIN)
        .with(ArterialSignal.PORTS)
        .with(OUTCOME, MESSAGE)
        .named("Check of a DCE study's AIF")
        .describedAs(
            "Compares the plasma AIF's washout with Parker's for the dose, and its size with the"
                + " tissue's, and looks for a missing, clipped or saturated first pass and for"
                + " inflow.")
        .citing(Literature.POPULATION_AIF);
  }

  @Override
  public List<String> watches() {
    return List.of("P.AE");
  }

  @Override
  public Verdict judge(Inputs in) {
    if (in.find(Sample.AIF).isEmpty()) {
      return Assessment.notChecked("The analysis uses no AIF.");
    }
    Curve aif = in.get(Sample.AIF);
    BolusShape shape = BolusShape.of(aif);
    String origin = in.text(ORIGIN);
    Optional<Washout> washout = Washout.of(aif);
    String resize = resizeAdvice(origin, washout.isPresent(), in.find(DOSE).isPresent());
    Assessment found = new Assessment();
    found.state("The plasma peak is " + Assessment.number(shape.peak()) + " mM.");
    boolean fitsDose = origin.equals("scaled") || origin.equals("population");
    judgeAgainstTissue(
        in, aif, fitsDose ? DOUBTFUL_FULL_SHARE_AT_DOSE : DOUBTFUL_FULL_SHARE, resize, found);
    washout.ifPresent(late -> judgeAgainstDose(late, in.find(DOSE), resize, found));
    double height = washout.map(late -> shape.peak() / late.measured()).orElse(0.0);
    if (height > MOST_PEAK_OVER_WASHOUT && Double.isFinite(height)) {
      found.doubt(
          "The peak is "
              + Assessment.number(height)
              + " times the washout, where about 9 is usual.",
          reshapeAdvice(origin));
    }
    ArterialShape.judge(aif, shape, reshapeAdvice(origin), found);
    ArterialSignal.judge(in, origin.equals("scaled"), resize, found);
    return found.verdict();
  }

  private static String resizeAdvice(String origin, boolean hasWashout, boolean doseIsKnown) {
    String population = "a population AIF (aif_blood=M.IC2.001 delay=fit)";
    String remedy =
        !hasWashout
            ? population
            : "aif_scale=dose"
                + (doseIsKnown ? "" : " with your dose, such as dose=\"0.1 mmol/kg\"")
                + ", or "
                + population;
    return switch (origin) {
      case "population" ->
          "A population AIF stands for 0.1 mmol/kg: check r1 and T1, and for another dose give"
              + " aif_scale=dose.";
      case "scaled" ->
          "The AIF fits the dose already, so check dose, r1, b1 and the tissue's T1, or try "
              + population
              + ".";
      case "given" -> "Check the AIF's unit and that it is of plasma. Then try " + remedy + ".";
      default -> "Try " + remedy + ".";
    };
  }

  private static String reshapeAdvice(String origin) {
    return switch (origin) {
      case "search" ->
          "Look at the map aif_mask; limit the search with aif_region, or draw an aif_mask.";
      case "mask", "scaled" ->
          "Check that aif_mask lies well inside a large artery, or try a population AIF"
              + " (aif_blood=M.IC2.001 delay=fit).";
      default -> "Look at the AIF in the report, and check where it came from.";
    };
  }

  private static void judgeAgainstDose(
      Washout washout, Optional<Scalar> dose, String mend, Assessment found) {
    double implied = washout.measured() / washout.expected(1);
    if (dose.isEmpty()) {
      String figure =
          "The AIF's washout is that of a dose of " + Assessment.number(implied) + " mmol/kg";
      if (implied < LEAST_DOSE || implied > MOST_DOSE) {
        found.doubt(figure + ", which is not a clinical dose.", mend);
      } else {
        found.state(figure + "; give dose to have that checked.");
      }
      return;
    }
    double given = DOSE_UNIT.fromCoherent(dose.get().value());
    double ratio = implied / given;
    String figure =
        "The AIF's washout is "
            + Assessment.percent(ratio)
            + " of what "
            + Assessment.number(given)
            + " mmol/kg should give.";
    double factor = ratio > 0 ? Math.max(ratio, 1 / ratio) : Double.POSITIVE_INFINITY;
    if (factor > DOUBTFUL_FACTOR) {
      found.doubt(factor > BAD_FACTOR, figure, mend);
    } else {
      found.state(figure);
    }
  }

  /**
   * Slowly leaking tissue also puts ve at its bound, since it never washes out. So a voxel counts
   * against the AIF only if it holds nearly as much agent as plasma does.
   */
  private static void judgeAgainstTissue(
      Inputs in, Curve aif, double mostFull, String mend, Assessment found) {
    Sample sample = Sample.of(in);
    if (in.find(VE).isEmpty() || sample.size() == 0) {
      return;
    }
    double[] volumes = sample.values(in.get(VE));
    double[][] curves = sample.curves(in.get(Sample.TISSUE));
    Vector times = Sample.times(in.get(Sample.TISSUE));
    int late = times.size() - Math.max(1, times.size() / 4);
    double plasma = 0;
    for (int f = late; f < times.size(); f++) {
      plasma += Grids.interpolate(aif, Math.min(times.get(f), aif.grid().get(aif.size() - 1)));
    }
    int full = 0;
    for (int i = 0; i < volumes.length; i++) {
      if (volumes[i] > FULL
          && Arrays.stream(curves[i], late, times.size()).sum()
              > LEAST_TISSUE_OVER_PLASMA * plasma) {
        full++;
      }
    }
    double share = full / (double) volumes.length;
    if (share > mostFull) {
      found.doubt(
          share > BAD_FULL_SHARE,
          "The AIF is too low for the tissue: ve is at 100 % in "
              + Assessment.percent(share)
              + " of the enhancing "
              + sample.things()
              + ", so Ktrans and the other results are too high.",
          mend);
    }
  }
}

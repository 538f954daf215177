package org.perfusionlexicon.perfusion.internal.check;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.perfusion.internal.aif.BolusShape;
import org.perfusionlexicon.support.Grids;

/**
 * Judges what the deconvolution of a DSC study assumes: that the frames resolve the first pass,
 * that the series holds all of it, and that the agent stays in the vessels.
 */
final class DscModelCheck implements Check {
  private static final double SLOWEST_STEP = 2.5;
  private static final double LOWEST_TAIL = -0.15;
  private static final double MOST_EXTRA_TAIL = 0.4;
  private static final double MOST_LEAKING = 0.1;
  private static final String CORRECT =
      "Try leakage=timed; for a few curves, give that of intact tissue as leakage_reference.";
  private static final String CORRECT_BETTER =
      "The correction has not removed that: give the curve of intact tissue as leakage_reference,"
          + " or try leakage=M.LC1.002.";

  private static final In<Image> LEAK =
      Sample.image("K2", "leak that was corrected for, if any was").optional();

  @Override
  public Signature signature() {
    return Signature.of(
            "P.EX1.999/dsc-model-check",
            Sample.AIF,
            Sample.TISSUE,
            Sample.PORT,
            LEAK,
            OUTCOME,
            MESSAGE)
        .named("Check of a DSC study's model")
        .describedAs(
            "Tests that frames are at most 2.5 s apart, that the series outlasts the first pass,"
                + " and that the tissue curves, as they were analysed, end where an agent that"
                + " stays in the vessels would leave them.")
        .citing(Literature.OWN_RULE);
  }

  @Override
  public Verdict judge(Inputs in) {
    Image data = in.get(Sample.TISSUE);
    Vector times = Sample.times(data);
    BolusShape aif = BolusShape.of(in.get(Sample.AIF));
    Assessment found = new Assessment();
    int peak = Math.max(0, Math.min(Grids.floor(times, aif.peakTime()), times.size() - 2));
    double step = times.get(peak + 1) - times.get(peak);
    String frames = "Frames " + Assessment.seconds(step) + " apart";
    if (step > SLOWEST_STEP) {
      found.doubt(
          frames + " are too slow for transit times of a few seconds, so CBF is too low.",
          "Rely on CBV, or try method=model.");
    } else {
      found.state(frames + " are fast enough.");
    }
    Sample sample = Sample.of(in);
    if (sample.size() > 0) {
      judgeTails(
          sample.curves(data),
          times,
          aif,
          sample.things(),
          in.setup().isBound(LEAK) ? CORRECT_BETTER : CORRECT,
          found);
    }
    return found.verdict();
  }

  private static void judgeTails(
      double[][] curves,
      Vector times,
      BolusShape aif,
      String things,
      String mend,
      Assessment found) {
    BolusShape typical = BolusShape.of(Sample.mean(curves, times.size()), times);
    double after = times.get(times.size() - 1) - typical.peakTime();
    if (after < 2 * aif.width()) {
      found.doubt(
          "The series ends "
              + Assessment.seconds(after)
              + " after the tissue's peak, so CBV misses part of the first pass.",
          "Give the whole series, or try method=model.");
      return;
    }
    int leaking = 0;
    for (double[] curve : curves) {
      BolusShape shape = BolusShape.of(curve, times);
      double tail = shape.tail() / shape.peak();
      leaking += tail < LOWEST_TAIL || tail > aif.tail() / aif.peak() + MOST_EXTRA_TAIL ? 1 : 0;
    }
    String figure =
        Assessment.percent(leaking / (double) curves.length)
            + " of the enhancing "
            + things
            + " end well below zero or well above the AIF, as leaking tissue does.";
    if (leaking > MOST_LEAKING * curves.length) {
      found.doubt(figure, mend);
    } else {
      found.state(
          leaking == 0 ? "The curves show no leak that is left uncorrected." : "Only " + figure);
    }
  }
}

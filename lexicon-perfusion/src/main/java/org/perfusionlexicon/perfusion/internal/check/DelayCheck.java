package org.perfusionlexicon.perfusion.internal.check;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Judges the delay of a kinetic fit, by how much of the residuals goes when the delay is fitted.
 */
final class DelayCheck implements Check {
  private static final double DOUBTFUL_MISFIT = 0.03;
  private static final double BAD_MISFIT = 0.15;
  private static final double LEAST_SHIFT = 0.5;
  private static final double AT_LIMIT = 0.999;
  private static final double MOST_AT_LIMIT = 0.25;

  private static final In<Image> SSE =
      Sample.image("sse", "sum of squared residuals of the fit").optional();
  private static final In<Image> FREE_SSE =
      Sample.image("free_sse", "that sum with the delay fitted").optional();
  private static final In<Image> FREE_DELAY =
      Sample.image("free_delay", "delay that is then found").optional();
  private static final In<Image> FIXED_DELAY =
      Sample.image("delay", "delay of the fit, unless it was fitted").optional();
  private static final In<Scalar> LIMIT =
      In.scalar("limit", Q.ARTERIAL_DELAY).orElse("20 s").describedAs("bound of a fitted delay");

  @Override
  public Signature signature() {
    return Signature.of(
            "P.EX1.999/delay-check",
            Sample.TISSUE,
            Sample.PORT,
            SSE,
            FREE_SSE,
            FREE_DELAY,
            FIXED_DELAY,
            LIMIT,
            OUTCOME,
            MESSAGE)
        .named("Check of the delay")
        .describedAs(
            "Compares a fit with one whose delay is free, in a sample of voxels. The delay is in"
                + " doubt if freeing it removes, beyond what noise explains, a misfit of over 3 %"
                + " of the median curve.")
        .citing(Literature.OWN_RULE);
  }

  @Override
  public Verdict judge(Inputs in) {
    Sample sample = Sample.of(in);
    if (in.find(FREE_DELAY).isEmpty()) {
      return Assessment.notChecked("This analysis has no delay to fit.");
    }
    if (sample.size() == 0) {
      return Assessment.notChecked(Sample.NONE_ENHANCES);
    }
    double[] delays = sample.values(in.get(FREE_DELAY));
    double delay = Sample.median(delays);
    if (Double.isNaN(delay)) {
      return Assessment.notChecked("The delay could not be fitted.");
    }
    Assessment found = new Assessment();
    String lag =
        "The tissue is "
            + Assessment.seconds(Math.abs(delay))
            + (delay < 0 ? " ahead of" : " behind")
            + " the AIF";
    if (in.find(SSE).isPresent() && in.find(FREE_SSE).isPresent()) {
      judgeFixed(in, sample, delay, lag, found);
    } else {
      found.state(lag + ", by the median fitted delay.");
      judgeFitted(delays, in.number(LIMIT), sample, found);
    }
    return found.verdict();
  }

  private static void judgeFixed(
      Inputs in, Sample sample, double delay, String lag, Assessment found) {
    double[][] curves = sample.curves(in.get(Sample.TISSUE));
    double[] fixed = sample.values(in.get(SSE));
    double[] free = sample.values(in.get(FREE_SSE));
    double[] ratios = new double[curves.length];
    double[] misfits = new double[curves.length];
    for (int i = 0; i < curves.length; i++) {
      double variance = free[i] / curves[i].length;
      ratios[i] = (fixed[i] - free[i]) / Math.max(variance, Double.MIN_NORMAL);
      misfits[i] =
          Math.sqrt(Math.max(0, fixed[i] - free[i] - variance) / Vectors.dot(curves[i], curves[i]));
    }
    double used =
        in.find(FIXED_DELAY)
            .map(
                map ->
                    map.geometry().size() == 1
                        ? map.read(0)[0][0]
                        : Sample.median(sample.values(map)))
            .orElse(0.0);
    double misfit = Sample.median(misfits);
    // Noise alone gives a median ratio of 0.45, and one curve a ratio of over 10 once in 500.
    boolean clear = Sample.median(ratios) > 2 + 8 / Math.sqrt(curves.length);
    if (clear && misfit > DOUBTFUL_MISFIT) {
      found.doubt(
          misfit > BAD_MISFIT,
          (Math.abs(delay - used) >= LEAST_SHIFT ? lag : "The delay differs from place to place")
              + ", but the fit took "
              + Assessment.seconds(used)
              + ". That leaves a misfit of "
              + Assessment.percent(misfit)
              + " of a typical curve.",
          "Try delay=fit.");
    } else {
      found.state(
          "Fitting the delay would "
              + (clear ? "give " + Assessment.seconds(delay) + ", but " : "")
              + "change a typical curve by only "
              + Assessment.percent(misfit)
              + ".");
    }
  }

  private static void judgeFitted(double[] delays, double limit, Sample sample, Assessment found) {
    int atLimit = 0;
    for (double delay : delays) {
      atLimit += Math.abs(Math.abs(delay) - limit) < (1 - AT_LIMIT) * limit ? 1 : 0;
    }
    if (atLimit > MOST_AT_LIMIT * delays.length) {
      found.doubt(
          "The delay is at its limit of "
              + Assessment.seconds(limit)
              + " in "
              + Assessment.percent(atLimit / (double) delays.length)
              + " of the enhancing "
              + sample.things()
              + ".",
          "Check that the AIF is on the tissue's clock; for a population AIF, give arrival.");
    }
  }
}

package org.perfusionlexicon.perfusion.internal.check;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.perfusion.internal.aif.BolusShape;

/**
 * Judges when the bolus reaches the tissue of a DSC study, against the AIF and the deconvolution.
 */
final class DscDelayCheck implements Check {
  private static final double MOST_LEAD = 1;
  private static final double LONGEST_SENSITIVE_LAG = 3;
  private static final double LONGEST_LAG = 10;
  private static final double MOST_LATE = 0.1;

  private static final In<Text> METHOD =
      In.text("deconvolution", Q.OTHER_GENERAL)
          .orElse("osvd")
          .describedAs("deconvolution, as the dsc recipe names it");
  private static final List<String> SENSITIVE_METHODS = List.of("svd", "gcv", "lcurve");

  @Override
  public Signature signature() {
    return Signature.of(
            "P.EX1.999/dsc-delay-check",
            Sample.AIF,
            Sample.TISSUE,
            Sample.PORT,
            METHOD,
            OUTCOME,
            MESSAGE)
        .named("Check of a DSC study's delays")
        .describedAs(
            "Compares when the AIF and a sample of tissue curves reach half their peaks. Tissue"
                + " that leads the AIF is in doubt, and so is late tissue if the deconvolution is"
                + " sensitive to delay.")
        .citing(Literature.OWN_RULE);
  }

  @Override
  public Verdict judge(Inputs in) {
    Sample sample = Sample.of(in);
    if (sample.size() == 0) {
      return Assessment.notChecked(Sample.NONE_ENHANCES);
    }
    Image data = in.get(Sample.TISSUE);
    double rise = BolusShape.of(in.get(Sample.AIF)).rise();
    double[][] curves = sample.curves(data);
    double[] lags = new double[curves.length];
    int late = 0;
    for (int i = 0; i < lags.length; i++) {
      lags[i] = BolusShape.of(curves[i], Sample.times(data)).rise() - rise;
      late += lags[i] > LONGEST_SENSITIVE_LAG ? 1 : 0;
    }
    double lag = Sample.median(lags);
    String figure =
        "Typical tissue rises "
            + Assessment.seconds(Math.abs(lag))
            + (lag < 0 ? " before" : " after")
            + " the AIF.";
    Assessment found = new Assessment();
    if (lag < -MOST_LEAD || lag > LONGEST_LAG) {
      found.doubt(
          figure,
          "The AIF may be a vein's, or on another clock: check its times, or choose it with"
              + " aif_region or aif_mask.");
    } else {
      found.state(figure);
    }
    if (late > MOST_LATE * lags.length && SENSITIVE_METHODS.contains(in.text(METHOD))) {
      found.doubt(
          Assessment.percent(late / (double) lags.length)
              + " of the enhancing "
              + sample.things()
              + " lag the AIF by over 3 s, and method="
              + in.text(METHOD)
              + " takes a delay for lower flow.",
          "Try method=osvd.");
    }
    return found.verdict();
  }
}

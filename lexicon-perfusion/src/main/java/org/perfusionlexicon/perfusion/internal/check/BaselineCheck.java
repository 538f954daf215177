package org.perfusionlexicon.perfusion.internal.check;

import java.util.Arrays;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;

/**
 * Judges the frames before the bolus: how many there are, and whether the signal drifts in them.
 */
final class BaselineCheck implements Check {
  private static final int FEWEST_FOR_A_TREND = 5;
  private static final double MOST_DRIFT = 0.05;
  private static final double MOST_DRIFT_BY_THE_END = 0.25;
  private static final int FEWEST_TO_EXTRAPOLATE = 10;

  private static final In<Image> SIGNAL = Sample.image("signal", "dynamic series").optional();
  private static final In<Scalar> FIRST =
      In.count("first", Q.INDEX).optional().describedAs("first baseline frame");
  private static final In<Scalar> LAST =
      In.count("last", Q.INDEX).optional().describedAs("last baseline frame");
  private static final In<Scalar> FEWEST =
      In.count("fewest", Q.OTHER_BASELINE)
          .orElse(3)
          .describedAs("fewest frames of a sound baseline");

  /** A straight line through the baseline, whose slope is zero unless it is clear of the noise. */
  private record Trend(double level, double slope) {
    static Trend of(double[] values, Vector times, int first, int count) {
      double level = Arrays.stream(values, first, first + count).average().orElseThrow();
      double middle = Arrays.stream(times.toArray(), first, first + count).average().orElseThrow();
      double tt = 0;
      double ty = 0;
      double yy = 0;
      for (int i = first; i < first + count; i++) {
        tt += (times.get(i) - middle) * (times.get(i) - middle);
        ty += (times.get(i) - middle) * (values[i] - level);
        yy += (values[i] - level) * (values[i] - level);
      }
      double explained = ty * ty / tt;
      // This follows Student's t at a level of about 0.2 %.
      double critical = 3.1 + 15.0 / (count - 2);
      boolean clear = explained * (count - 2) > critical * critical * (yy - explained);
      return new Trend(level, clear ? ty / tt : 0);
    }
  }

  @Override
  public Signature signature() {
    return Signature.of(
            "P.BL2.999/baseline-check",
            SIGNAL,
            Sample.PORT.optional(),
            FIRST,
            LAST,
            FEWEST,
            OUTCOME,
            MESSAGE)
        .named("Check of the baseline")
        .describedAs(
            "Counts the baseline's frames, and fits a line to the mean signal of enhancing voxels"
                + " in them. A drift that is clear of the noise is compared with the baseline and"
                + " the bolus.")
        .citing(Literature.OWN_RULE);
  }

  @Override
  public Verdict judge(Inputs in) {
    if (in.find(SIGNAL).isEmpty() || in.find(FIRST).isEmpty() || in.find(LAST).isEmpty()) {
      return Assessment.notChecked("Concentrations were given, so no baseline was taken.");
    }
    int first = in.integer(FIRST) - 1;
    int count = in.integer(LAST) - first;
    Assessment found = new Assessment();
    String length = "The baseline has " + count + (count == 1 ? " frame" : " frames");
    if (count < in.integer(FEWEST)) {
      found.doubt(
          length + ", whose noise passes into every concentration.",
          "If more frames precede the bolus, give baseline_frames; if not, rely on regions"
              + " (per=region) rather than voxels.");
    } else {
      found.state(length + ".");
    }
    if (count >= FEWEST_FOR_A_TREND
        && in.find(Sample.PORT).isPresent()
        && Sample.of(in).size() > 0) {
      Image signal = in.get(SIGNAL);
      double[] mean = Sample.mean(Sample.of(in).curves(signal), signal.frames());
      judgeDrift(mean, Sample.times(signal), first, count, found);
    }
    return found.verdict();
  }

  private static void judgeDrift(
      double[] mean, Vector times, int first, int count, Assessment found) {
    Trend trend = Trend.of(mean, times, first, count);
    if (trend.slope() == 0) {
      found.state("It shows no drift.");
      return;
    }
    double bolus = 0;
    for (int i = first + count; i < mean.length; i++) {
      bolus = Math.max(bolus, Math.abs(mean[i] - trend.level()));
    }
    double drift = Math.abs(trend.slope()) * (times.get(first + count - 1) - times.get(first));
    double byTheEnd = Math.abs(trend.slope()) * (times.get(times.size() - 1) - times.get(first));
    String figure =
        "The signal "
            + (trend.slope() > 0 ? "rises" : "falls")
            + " by "
            + Assessment.percent(drift / trend.level())
            + " during the baseline, which is "
            + Assessment.percent(drift / bolus)
            + " of the bolus's height";
    String mend =
        "If the bolus has begun by then, give fewer baseline_frames; if the patient moved, try"
            + " motion=rigid.";
    if (drift > MOST_DRIFT * Math.min(bolus, trend.level())) {
      found.doubt(figure + ".", mend);
    } else if (count >= FEWEST_TO_EXTRAPOLATE && byTheEnd > MOST_DRIFT_BY_THE_END * bolus) {
      found.doubt(
          figure + ", and would be " + Assessment.percent(byTheEnd / bolus) + " by the last frame.",
          "The late frames are then in doubt, and with them the volumes: look at a curve that does"
              + " not enhance.");
    } else {
      found.state(figure + ".");
    }
  }
}

package org.perfusionlexicon.perfusion.internal.timing;

import java.util.BitSet;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Vector;

/**
 * Replaces the frames of a series that measure nothing, which would otherwise fail every voxel or
 * spoil its baseline. A sound series is passed on as it is, at no cost for each voxel.
 */
final class FrameRepair implements Process {
  private static final int FRAMES_NAMED = 10;
  private static final In<Image> DATA =
      In.image("data", Q.DATA)
          .over(Q.TIME)
          .allowingMissing()
          .describedAs("dynamic series, of signal or of concentration");
  private static final In<Vector> WEIGHTS =
      In.vector("weights", Q.DATA_WEIGHTS)
          .optional()
          .describedAs("a fit's weights; in a frame of weight 0, any blank voxel is filled in");
  private static final In<Text> SETTLING =
      In.choice("settling", Q.OTHER_BASELINE, "keep", "replace")
          .orElse("keep")
          .describedAs("what becomes of a T1-weighted signal's frames before the steady state");
  private static final Out<Image> SERIES = Out.of("series", Q.DATA, Image.class);
  private static final Out<Scalar> FIRST =
      Out.scalar("first", Q.INDEX).describedAs("first frame that was kept");

  @Override
  public Signature signature() {
    return Signature.of("P.EX1.999/repair-frames", DATA, WEIGHTS, SETTLING, SERIES, FIRST)
        .named("Repair of faulty frames")
        .describedAs(
            "Finds frames that are blank, and single frames that are far darker or brighter than"
                + " those around, in a sample of the voxels. Each is named, and is replaced by"
                + " linear interpolation in time. Frames before the steady state can be replaced by"
                + " the first that is in it.")
        .citing(
            "After Welker K, et al. ASFNR recommendations for clinical performance of MR dynamic"
                + " susceptibility contrast perfusion imaging of the brain. AJNR Am J Neuroradiol"
                + " 2015;36:E41-E51.");
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature()
        .with(SERIES.withQuantity(setup.quantity(DATA)).withUnit(UnitRule.unitOf(DATA)));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image series = in.get(DATA);
    Vector times =
        series
            .grid()
            .orElseThrow(
                () -> new InputException("the series has no frame times. Give dt or times."));
    boolean isSignal = in.setup().quantity(DATA).matches(Q.SIGNAL);
    BitSet unweighted =
        in.find(WEIGHTS).map(given -> Gaps.unweighted(given, times.size())).orElseGet(BitSet::new);
    FrameSurvey survey = new FrameSurvey(series, isSignal);
    BitSet faulty = survey.blank();
    String replaced = "Values were interpolated in time, which is inexact during a first pass.";
    warn(faulty, "blank. " + replaced, out);
    BitSet outlying = survey.outlying(faulty, times);
    BitSet partly = survey.partlyBlank();
    partly.andNot(faulty);
    outlying.andNot(partly);
    warn(outlying, "far darker or brighter than the neighbouring frames. " + replaced, out);
    faulty.or(outlying);
    warn(partly, "blank in part of the image. " + replaced, out);
    partly.or(unweighted);
    if (isSignal && in.text(SETTLING).equals("replace")) {
      BitSet settling = new BitSet();
      settling.set(faulty.nextClearBit(0), survey.steadyState(faulty, times));
      warn(settling, "before the steady state. The first steady frame is used instead.", out);
      faulty.or(settling);
    }
    out.set(FIRST, faulty.nextClearBit(0) + 1);
    out.set(
        SERIES,
        faulty.isEmpty() && partly.isEmpty()
            ? series
            : repaired(series, times, faulty, partly, isSignal));
  }

  /** The series with its faulty frames replaced, and its doubtful ones wherever they are blank. */
  private static Image repaired(
      Image series, Vector times, BitSet faulty, BitSet doubtful, boolean isSignal) {
    return series.withSource(
        series.unit(),
        voxels -> {
          double[][] curves = series.read(voxels);
          for (double[] curve : curves) {
            Gaps.bridge(
                curve,
                times,
                f -> faulty.get(f) || (doubtful.get(f) && FrameSurvey.isBlank(curve[f], isSignal)));
          }
          return curves;
        });
  }

  private static void warn(BitSet frames, String state, Outputs out) {
    int count = frames.cardinality();
    String numbers =
        frames.stream()
            .limit(FRAMES_NAMED)
            .mapToObj(f -> String.valueOf(f + 1))
            .collect(Collectors.joining(", "));
    if (count == 1) {
      out.warn("Frame " + numbers + " is " + state);
    } else if (count > FRAMES_NAMED) {
      out.warn("Frames " + numbers + " and " + (count - FRAMES_NAMED) + " more are " + state);
    } else if (count > 1) {
      out.warn("Frames " + numbers.replaceFirst(", (\\d+)$", " and $1") + " are " + state);
    }
  }
}

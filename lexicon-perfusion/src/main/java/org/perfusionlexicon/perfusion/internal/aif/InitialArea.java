package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import java.util.Locale;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.Grids;
import org.perfusionlexicon.support.InputFunctions;

/** The area under a tissue's curve in the first part of the bolus, plain and over the AIF's. */
final class InitialArea implements Process {
  /** The bolus has not arrived while the AIF is below this share of its peak. */
  private static final double FOOT = 0.05;

  private static final In<Curve> DATA =
      In.curve("data", Q.CONCENTRATION)
          .over(Q.TIME)
          .allowingMissing()
          .describedAs("the tissue curve");
  private static final In<Curve> AIF = In.curve("aif", AifPorts.PLASMA).over(Q.TIME);
  private static final In<Scalar> DURATION =
      In.scalar(
              "duration",
              Q.OTHER_DESCRIPTOR.unlisted("duration", "Duration of the initial area", "s"))
          .within(Double.MIN_VALUE, Double.POSITIVE_INFINITY)
          .orElse("60 s");
  private static final Out<Scalar> AREA =
      Out.scalar("area", Q.AREA_UNDER_CURVE, UnitRule.fixed("mM*s"));
  private static final Out<Scalar> RELATIVE =
      Out.scalar(
          "relative",
          Q.OTHER_DESCRIPTOR.unlisted("relative-area", "Initial area over the plasma AIF's", "1"));
  private static final Memo<Window> WINDOW = Memo.shared(Window::new);

  /** The frames from the AIF's arrival to the end of the duration, with their weights. */
  private static final class Window {
    final double[] weights;
    final int first;
    final int end;
    final double arterialArea;

    /** Why there is no area; empty if there is one. */
    final String obstacle;

    Window(Inputs in) {
      Vector times = Grids.requireAscending(in.grid(DATA), "the tissue");
      Curve aif = in.get(AIF);
      int peak = InputFunctions.peak(aif);
      int foot = peak;
      while (foot > 0 && aif.get(foot) > FOOT * aif.get(peak)) {
        foot--;
      }
      double from = Math.max(aif.x(foot), times.get(0));
      double to = from + in.number(DURATION);
      double last = Math.min(times.get(times.size() - 1), aif.x(aif.size() - 1));
      weights = Trapezoids.weights(times, from, to);
      first = Math.max(Grids.floor(times, from), 0);
      end = Math.min(Grids.floor(times, to) + 2, times.size());
      arterialArea = Vectors.dot(Trapezoids.weights(aif.grid(), from, to), aif.toArray());
      obstacle =
          to <= last
              ? ""
              : String.format(
                  Locale.ROOT,
                  "There is no initial area over %.0f s, since the series ends %.0f s after the"
                      + " bolus arrives. Give a shorter duration.",
                  to - from,
                  last - from);
      if (!obstacle.isEmpty()) {
        Arrays.fill(weights, Double.NaN);
      }
    }

    void remark(Outputs out) {
      if (!obstacle.isEmpty()) {
        out.note(obstacle);
      }
    }
  }

  @Override
  public Signature signature() {
    return Signature.of("P.EX1.999/initial-area", DATA, AIF, DURATION, AREA, RELATIVE)
        .named("Initial area under the curve")
        .describedAs(
            "The area under the tissue curve (G.CD1.013) by the trapezoid rule, from the last"
                + " sample before the AIF passes 5 % of its peak, and that area over the AIF's in"
                + " the same time. Both are NaN if the series ends too soon.")
        .citing("After the AUC of PkModeling, https://github.com/millerjv/PkModeling.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Window window = in.get(WINDOW);
    window.remark(out);
    Curve tissue = in.get(DATA);
    double area = 0;
    for (int i = window.first; i < window.end; i++) {
      area += window.weights[i] * tissue.get(i);
    }
    out.set(AREA, area);
    out.set(RELATIVE, area / window.arterialArea);
  }

  @Override
  public void runBlock(Block block) {
    Window window = block.common(WINDOW).orElse(null);
    if (window == null) {
      Process.super.runBlock(block);
      return;
    }
    window.remark(block.out(0));
    int count = block.size();
    double[] areas = new double[count];
    LaneSums.addWeighted(
        areas, window.weights, block.rows(DATA).orElseThrow(), window.first, window.end, count);
    double[] relative = new double[count];
    LaneArithmetic.setScaled(relative, 1 / window.arterialArea, areas, 0, areas, count);
    block.set(AREA, areas);
    block.set(RELATIVE, relative);
  }
}

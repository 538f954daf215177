package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.Differentiable;

/** P.BL2.003: the mean of the values whose grid points lie in a range, both ends included. */
final class MeanBaseline implements Process, Differentiable {
  private static final In<Curve> DATA = EstimateBaseline.DATA.as(Curve.class);
  private static final In<Scalar> START =
      In.scalar("start", Q.START_OF_RANGE).withUnit(UnitRule.gridOf(DATA));
  private static final In<Scalar> END =
      In.scalar("end", Q.END_OF_RANGE).withUnit(UnitRule.gridOf(DATA));
  private static final In<Vector> WEIGHTS =
      In.vector("weights", Q.DATA_WEIGHTS)
          .optional()
          .describedAs("a fit's weights; points of weight 0 are left out, unless most are such");
  // An end typed in one unit must still meet a grid point stated in another.
  private static final double ROUNDING = 1e-12;
  private static final Memo<int[]> INSIDE = Memo.shared(MeanBaseline::inside);

  @Override
  public Signature signature() {
    return Signature.of("P.BL2.003", DATA, START, END, WEIGHTS, EstimateBaseline.BASELINE)
        .describedAs("The mean of the values from start to end.")
        .departing(
            "The ends are positions on the grid, and both are included. An empty range is"
                + " refused.");
  }

  private static int[] inside(Inputs in) {
    Vector grid = in.grid(DATA);
    double start = in.number(START) - ROUNDING * Math.abs(in.number(START));
    double end = in.number(END) + ROUNDING * Math.abs(in.number(END));
    int[] inside =
        IntStream.range(0, grid.size())
            .filter(i -> grid.get(i) >= start && grid.get(i) <= end)
            .toArray();
    if (inside.length == 0) {
      throw new InputException(
          "no grid point lies from "
              + in.get(START)
              + " to "
              + in.get(END)
              + ". Give a start and an end that enclose the baseline.");
    }
    BitSet unweighted =
        in.find(WEIGHTS).map(given -> Gaps.unweighted(given, grid.size())).orElseGet(BitSet::new);
    int[] weighted = Arrays.stream(inside).filter(i -> !unweighted.get(i)).toArray();
    // A long run of zeros keeps the first pass out of a fit, and is no doubt about those frames.
    return 2 * weighted.length > inside.length ? weighted : inside;
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve curve = in.get(DATA);
    int[] inside = in.get(INSIDE);
    double sum = 0;
    for (int i : inside) {
      sum += curve.get(i);
    }
    out.set(EstimateBaseline.BASELINE, sum / inside.length);
  }

  @Override
  public void runBlock(Block block) {
    int[] inside = block.common(INSIDE).orElse(null);
    double[][] rows = inside == null ? null : block.rows(DATA).orElse(null);
    if (inside == null || rows == null) {
      Process.super.runBlock(block);
      return;
    }
    int count = block.size();
    double[] means = new double[count];
    for (int i : inside) {
      LaneArithmetic.setScaled(means, 1, means, 1, rows[i], count);
    }
    LaneArithmetic.divide(means, Lanes.filled(inside.length, count), count);
    block.set(EstimateBaseline.BASELINE, means);
  }

  @Override
  public Optional<double[][]> slopes(Block block, BiPredicate<Setup, In<?>> takes) {
    if (!takes.test(block.in(0).setup(), DATA)) {
      return Optional.empty();
    }
    return block
        .common(INSIDE)
        .map(
            inside -> {
              double[][] slopes = new double[inside[inside.length - 1] + 1][0];
              double[] weight = Lanes.filled(1.0 / inside.length, block.size());
              Arrays.stream(inside).forEach(i -> slopes[i] = weight);
              return slopes;
            });
  }
}

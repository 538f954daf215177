package org.perfusionlexicon.perfusion.internal.susceptibility;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.Grids;
import org.perfusionlexicon.support.InputFunctions;

/**
 * Blood volume as the ratio of the areas under the tissue curve and the AIF, with the time to peak
 * and, given a flow, the mean transit time. Each frame counts for its own duration, so on an even
 * grid this is the ratio of sums.
 */
final class AreaRatio implements Process {
  private static final double FOOT = 0.1;
  private static final In<Curve> DATA =
      In.curve("data", Q.DATA).over(Q.TIME).describedAs("the tissue curve");
  private static final In<Curve> AIF =
      In.curve("aif", Q.DATA)
          .over(Q.TIME)
          .withUnit(UnitRule.unitOf(DATA))
          .describedAs("the arterial input, on the tissue's scale");
  private static final In<Scalar> FLOW =
      In.scalar("flow", Q.BLOOD_FLOW)
          .optional()
          .describedAs("the impulse response's maximum (M.ID2.003)");
  private static final Out<Scalar> CBV = Out.scalar("CBV", Q.VOLUME_FRACTION.in("b"));
  private static final Out<Scalar> CBF = Out.scalar("CBF", Q.BLOOD_FLOW);
  private static final Out<Scalar> MTT = Out.scalar("MTT", Q.MEAN_TRANSIT_TIME);
  private static final Out<Scalar> TTP =
      Out.scalar("TTP", Q.TIME_TO_PEAK, UnitRule.fixed("s"))
          .describedAs("from the AIF's arrival to the tissue's peak");
  private static final Memo<Input> INPUT = Memo.shared(Input::new);

  /**
   * Each frame's duration over the AIF's area, and its time since the last before the AIF rises.
   */
  private static final class Input {
    final double[] weights;
    final double[] sinceArrival;

    Input(Inputs in) {
      Vector times = Grids.requireAscending(in.grid(DATA), "the tissue");
      int n = times.size();
      if (n < 2) {
        throw new InputException("the tissue has one frame. Give a dynamic series.");
      }
      double[] aif = InputFunctions.onto(in.get(AIF), times, "the AIF");
      double[] durations = new double[n];
      Arrays.setAll(
          durations,
          i ->
              (times.get(Math.min(i + 1, n - 1)) - times.get(Math.max(i - 1, 0)))
                  / (i == 0 || i == n - 1 ? 1 : 2));
      double area = IntStream.range(0, n).mapToDouble(i -> durations[i] * aif[i]).sum();
      if (!(area > 0)) {
        throw new InputException(
            "the area under the AIF is not above zero. Give a curve that rises with the indicator,"
                + " not its signal's fall.");
      }
      weights = Arrays.stream(durations).map(duration -> duration / area).toArray();
      int peak = InputFunctions.peak(Vector.of(aif));
      int frame = peak;
      while (frame > 0 && aif[frame] > FOOT * aif[peak]) {
        frame--;
      }
      double arrival = times.get(frame);
      sinceArrival = Arrays.stream(times.toArray()).map(time -> time - arrival).toArray();
    }
  }

  @Override
  public Signature signature() {
    return Signature.of("P.EX1.999/area-ratio", DATA, AIF, FLOW, CBV, CBF, MTT, TTP)
        .named("Blood volume as a ratio of areas")
        .describedAs(
            "CBV is the area under the tissue curve over that under the AIF, through the whole"
                + " series. MTT is CBV / CBF (M.ID1.001, for blood). TTP (G.CD1.010) counts from"
                + " the last frame before the AIF passes a tenth of its peak.")
        .citing(
            "Rosen BR, Belliveau JW, Vevea JM, Brady TJ. Perfusion imaging with NMR contrast"
                + " agents. Magn Reson Med 1990;14:249-265.");
  }

  @Override
  public Signature specialize(Setup setup) {
    return setup.isBound(FLOW) ? signature() : signature().without(CBF).without(MTT);
  }

  private static double weightedSum(double[] weights, Vector values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * values.get(i);
    }
    return sum;
  }

  /** The index of the first largest value; -1 if none is above zero. */
  private static int positivePeak(Vector values) {
    double highest = 0;
    int peak = -1;
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) > highest) {
        highest = values.get(i);
        peak = i;
      }
    }
    return peak;
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Input input = in.get(INPUT);
    Curve tissue = in.get(DATA);
    double volume = weightedSum(input.weights, tissue.data());
    int peak = positivePeak(tissue.data());
    out.set(CBV, volume);
    out.set(TTP, peak < 0 ? Double.NaN : input.sinceArrival[peak]);
    out.flag(peak < 0 ? Status.PARTLY_UNDEFINED : volume < 0 ? Status.IMPLAUSIBLE : Status.OK);
    Optional<Scalar> given = in.find(FLOW);
    if (given.isPresent()) {
      double flow = given.get().value();
      out.set(CBF, flow);
      out.set(MTT, flow > 0 ? volume / flow : Double.NaN);
      out.flag(flow > 0 ? Status.OK : Status.PARTLY_UNDEFINED);
    }
  }

  @Override
  public void runBlock(Block block) {
    Input input = block.common(INPUT).orElse(null);
    if (input == null) {
      Process.super.runBlock(block);
      return;
    }
    int count = block.size();
    double[][] frames = block.rows(DATA).orElseThrow();
    double[] volumes = LaneSums.multiply(new double[][] {input.weights}, frames, count)[0];
    double[] highest = new double[count];
    double[] times = new double[count];
    Lanes.pick(input.sinceArrival, LaneSearch.peaks(frames, highest, count), times, count);
    blankUnlessPositive(block, highest, times);
    for (int voxel : LaneSearch.outside(volumes, 0, Double.POSITIVE_INFINITY, count)) {
      block.flag(voxel, Status.IMPLAUSIBLE);
    }
    block.set(CBV, volumes);
    block.set(TTP, times);
    double[][] flows = block.rows(FLOW).orElse(null);
    if (flows != null) {
      double[] transits = volumes.clone();
      LaneArithmetic.divide(transits, flows[0], count);
      blankUnlessPositive(block, flows[0], transits);
      block.set(CBF, flows[0]);
      block.set(MTT, transits);
    }
  }

  private static void blankUnlessPositive(Block block, double[] tested, double[] results) {
    for (int voxel :
        LaneSearch.outside(tested, Double.MIN_VALUE, Double.POSITIVE_INFINITY, block.size())) {
      results[voxel] = Double.NaN;
      block.flag(voxel, Status.PARTLY_UNDEFINED);
    }
  }
}

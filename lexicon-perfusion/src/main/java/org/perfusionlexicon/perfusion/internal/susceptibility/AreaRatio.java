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
import org.perfusionlexicon.api.internal.numerics.Alignment;
import org.perfusionlexicon.api.internal.numerics.Grids;
import org.perfusionlexicon.api.internal.numerics.Lanes;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;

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

  /** Each frame's duration over the AIF's area, and the last time before the AIF rises. */
  private static final class Input {
    final double[] weights;
    final double arrival;
    final Vector times;

    Input(Inputs in) {
      times = Grids.requireAscending(in.grid(DATA), "the tissue");
      int n = times.size();
      if (n < 2) {
        throw new InputException("the tissue has one frame. Give a dynamic series.");
      }
      double[] aif = Alignment.onto(in.get(AIF), times, "the AIF");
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
      int peak = Alignment.peak(Vector.of(aif));
      int frame = peak;
      while (frame > 0 && aif[frame] > FOOT * aif[peak]) {
        frame--;
      }
      arrival = times.get(frame);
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
    out.set(TTP, peak < 0 ? Double.NaN : tissue.x(peak) - input.arrival);
    out.flag(judge(peak >= 0, volume));
    Optional<Scalar> given = in.find(FLOW);
    if (given.isPresent()) {
      double flow = given.get().value();
      out.set(CBF, flow);
      out.set(MTT, flow > 0 ? volume / flow : Double.NaN);
      out.flag(flow > 0 ? Status.OK : Status.PARTLY_UNDEFINED);
    }
  }

  private static Status judge(boolean rises, double volume) {
    return !rises ? Status.PARTLY_UNDEFINED : volume < 0 ? Status.IMPLAUSIBLE : Status.OK;
  }

  @Override
  public void runBlock(Block block) {
    Input input = block.common(INPUT).orElse(null);
    if (input == null) {
      Process.super.runBlock(block);
      return;
    }
    double[][] frames = block.rows(DATA).orElseThrow();
    double[] volumes = Lanes.multiply(new double[][] {input.weights}, frames, block.size())[0];
    double[] highest = new double[block.size()];
    int[] peaks = Lanes.peaks(frames, highest, highest.length);
    block.set(CBV, volumes);
    block.set(TTP, timesToPeak(block, peaks, highest, volumes, input));
    block.rows(FLOW).ifPresent(flows -> setFlows(block, flows[0], volumes));
  }

  private static double[] timesToPeak(
      Block block, int[] peaks, double[] highest, double[] volumes, Input input) {
    double[] times = new double[peaks.length];
    for (int i = 0; i < times.length; i++) {
      times[i] = highest[i] > 0 ? input.times.get(peaks[i]) - input.arrival : Double.NaN;
      Status status = judge(highest[i] > 0, volumes[i]);
      if (status != Status.OK) {
        block.flag(i, status);
      }
    }
    return times;
  }

  private static void setFlows(Block block, double[] flows, double[] volumes) {
    double[] transits = new double[block.size()];
    for (int i = 0; i < transits.length; i++) {
      transits[i] = volumes[i] / flows[i];
      if (!(flows[i] > 0)) {
        transits[i] = Double.NaN;
        block.flag(i, Status.PARTLY_UNDEFINED);
      }
    }
    block.set(CBF, flows);
    block.set(MTT, transits);
  }
}

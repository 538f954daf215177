package org.perfusionlexicon.models.internal.kinetic;

import java.util.Arrays;
import org.perfusionlexicon.models.internal.kinetic.convolution.ResponseTable;
import org.perfusionlexicon.models.internal.kinetic.convolution.Tabulator;

/**
 * Solves the tissue homogeneity model for a unit bolus. With time in transit times, N = PS / Fp and
 * B = N vp / ve, the residue R, its interstitial part E and the outflow W obey
 *
 * <pre>
 * R' = -W,   E' = N (R - E) - B E,   W' = -N W + B (E - exp(-N) E(t - 1)),
 * </pre>
 *
 * and at t = 1 the share exp(-N) that never leaked leaves at once. The equations may be stiff, so
 * an L-stable, diagonally implicit Runge-Kutta method of order 3 takes steps that divide the
 * transit time. After a few transits one exponential is left, whose rate follows from the known
 * area.
 */
final class HomogeneityResidue implements Tabulator {
  private static final int TRANSITS = 5;
  private static final int STEPS = 24;
  private static final int STAGES = 3;
  private static final double DIAGONAL = 0.435866521508459;
  // The method's other coefficients, each over the diagonal one.
  private static final double SECOND_FROM_FIRST = (1 - DIAGONAL) / (2 * DIAGONAL);
  private static final double THIRD_FROM_FIRST = 4 - 1.5 * DIAGONAL - 0.25 / DIAGONAL;
  private static final double THIRD_FROM_SECOND = 1.5 * DIAGONAL - 5 + 1.25 / DIAGONAL;
  private static final double STAGE_STEP = DIAGONAL / STEPS;
  private static final int R = 0;
  private static final int E = 1;
  private static final int W = 2;

  /** E at each stage of the transit before. */
  private final double[] earlier = new double[STEPS * STAGES];

  private final double[] state = new double[3];
  private final double[] first = new double[3];
  private final double[] second = new double[3];
  private final double[] third = new double[3];
  private double leak;
  private double back;
  private double unleaked;
  private double interstitialGain;
  private double outflowGain;

  @Override
  public boolean tabulate(double[] p, double longestLag, ResponseTable table) {
    double flow = Limits.flow(p[0]);
    double ve = Limits.volume(p[2]);
    double vp = Limits.volume(p[3]);
    double transit = vp / flow;
    prepare(Math.max(p[1], 0) / flow, vp / ve);
    for (int pass = 0; pass < TRANSITS; pass++) {
      state[R] -= pass == 1 ? unleaked : 0;
      for (int step = 0; step < STEPS; step++) {
        double residue = state[R];
        double outflow = state[W];
        advance(step * STAGES);
        table.add(
            transit / STEPS,
            flow * residue,
            -flow * outflow / transit,
            flow * state[R],
            -flow * state[W] / transit);
        if (table.end() > longestLag + 1) {
          return true;
        }
      }
    }
    double areaLeft = ve + vp - table.area();
    if (areaLeft > 0 && state[R] > 0) {
      table.tail(flow * state[R], flow * state[R] / areaLeft);
    }
    return true;
  }

  private void prepare(double passes, double volumeRatio) {
    leak = STAGE_STEP * passes;
    back = leak * volumeRatio;
    unleaked = Math.exp(-passes);
    interstitialGain = 1 / (1 + leak + back);
    outflowGain = 1 / (1 + leak + back * interstitialGain * leak * STAGE_STEP);
    Arrays.fill(earlier, 0);
    Arrays.fill(state, 0);
    state[R] = 1;
  }

  private void advance(int stage) {
    solve(stage, 0, 0, first);
    solve(stage + 1, SECOND_FROM_FIRST, 0, second);
    solve(stage + 2, THIRD_FROM_FIRST, THIRD_FROM_SECOND, third);
    for (int k = 0; k < state.length; k++) {
      state[k] += THIRD_FROM_FIRST * first[k] + THIRD_FROM_SECOND * second[k] + third[k];
    }
  }

  /** One implicit stage, from the state moved by the stages before; it gives its own move. */
  private void solve(int stage, double ofFirst, double ofSecond, double[] move) {
    double r = base(R, ofFirst, ofSecond);
    double e = base(E, ofFirst, ofSecond);
    double w = base(W, ofFirst, ofSecond);
    double outflow =
        outflowGain * (w + back * (interstitialGain * (e + leak * r) - unleaked * earlier[stage]));
    move[R] = -STAGE_STEP * outflow;
    earlier[stage] = interstitialGain * (e + leak * (r + move[R]));
    move[E] = earlier[stage] - e;
    move[W] = outflow - w;
  }

  /** A stage without weight is skipped, since it still holds an earlier step's move. */
  private double base(int k, double ofFirst, double ofSecond) {
    return state[k]
        + (ofFirst == 0 ? 0 : ofFirst * first[k])
        + (ofSecond == 0 ? 0 : ofSecond * second[k]);
  }
}

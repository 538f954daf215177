package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Optional;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.numerics.Vectors;

/**
 * The late part of a plasma AIF. The agent has mixed by then, so its level follows from the dose,
 * whatever the injection and the heart did to the first pass.
 *
 * @param from where the stretch starts, in seconds after the bolus arrives
 * @param to where it ends
 * @param arrival when the bolus arrives, on the curve's clock
 */
public record Washout(Curve plasma, double arrival, double from, double to) {
  /** A curve must last so many seconds after the bolus arrives to show its washout. */
  static final int SHORTEST = 75;

  private static final double MIXED = 90;
  private static final double LATEST = 300;
  private static final double LEAST_SPAN = 30;

  // These are of Parker's AIF (M.IC2.001), which is of blood at a haematocrit of 0.42.
  private static final double PLASMA_PER_DOSE = 1.05 / (1 - 0.42) / 0.1;
  private static final double DECAY_RATE = 0.1685 / 60;
  private static final double HALF_RISE = 6.5;

  /** Finds a curve's washout; there is none if the curve ends too soon. */
  public static Optional<Washout> of(Curve plasma) {
    if (plasma.size() < 2) {
      return Optional.empty();
    }
    double arrival = FirstPass.of(plasma.toArray(), plasma.grid()).rise() - HALF_RISE;
    double to = Math.min(plasma.x(plasma.size() - 1) - arrival, LATEST);
    return to >= SHORTEST
        ? Optional.of(new Washout(plasma, arrival, Math.min(MIXED, to - LEAST_SPAN), to))
        : Optional.empty();
  }

  /** Gives the curve's mean over the stretch, in mM. */
  public double measured() {
    double[] weights = Trapezoids.weights(plasma.grid(), arrival + from, arrival + to);
    return Vectors.dot(weights, plasma.toArray()) / (to - from);
  }

  /** Gives the mean of Parker's AIF over the stretch, in mM, for a dose in mmol/kg. */
  public double expected(double dose) {
    double decay = Math.exp(-DECAY_RATE * from) - Math.exp(-DECAY_RATE * to);
    return dose * PLASMA_PER_DOSE * decay / (DECAY_RATE * (to - from));
  }
}

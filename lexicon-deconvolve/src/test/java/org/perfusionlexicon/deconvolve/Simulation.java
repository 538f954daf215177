package org.perfusionlexicon.deconvolve;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/** DSC curves of known flow, with noise added to the signal that they would give. */
final class Simulation {
  /** Residue functions of time over MTT. */
  enum Residue {
    EXPONENTIAL,
    GAMMA,
    LINEAR,
    BOX,
    FERMI,
    BIEXPONENTIAL,
    LOGNORMAL;

    double at(double t) {
      return switch (this) {
        case EXPONENTIAL -> Math.exp(-t);
        case GAMMA -> Math.exp(-3 * t) * (1 + 3 * t + 4.5 * t * t);
        case LINEAR -> Math.max(1 - t / 2, 0);
        case BOX -> t < 1 ? 1 : 0;
        case FERMI -> (1 + Math.exp(-2)) / (1 + Math.exp(2.4148 * t - 2));
        case BIEXPONENTIAL -> 0.9 * Math.exp(-1.4 * t) + 0.1 * Math.exp(-0.28 * t);
        case LOGNORMAL -> Erfc.value((Math.log(t) + 0.32) / (0.8 * Math.sqrt(2))) / 2;
      };
    }
  }

  private static final double FINE = 0.05;

  final Vector times;
  private final double[] input;
  private final double recirculation;
  private final double contrast;

  /** A gamma-variate bolus at 15 s, and a second pass and a tail in proportion to recirculation. */
  Simulation(int frames, double step, double recirculation) {
    this.recirculation = recirculation;
    times = Vector.of(IntStream.range(0, frames).mapToDouble(i -> i * step).toArray(), "s");
    input =
        IntStream.range(0, (int) ((frames * step + 10) / FINE))
            .mapToDouble(i -> artery(i * FINE))
            .toArray();
    // Grey matter's signal falls by 40 %.
    contrast =
        -Math.log(0.6)
            / Arrays.stream(tissue(Residue.EXPONENTIAL, 0.01, 4, 0).toArray()).max().orElseThrow();
  }

  double artery(double t) {
    DoubleBinaryOperator pass =
        (x, width) -> x > 0 ? Math.pow(x / width, 3) * Math.exp(-x / width) : 0;
    return pass.applyAsDouble(t - 15, 1.5)
        + recirculation
            * (pass.applyAsDouble(t - 26, 3) + 0.7 * -Math.expm1(-Math.max(t - 26, 0) / 10));
  }

  Curve aif() {
    return curve(Arrays.stream(times.toArray()).map(this::artery).toArray());
  }

  /** The AIF with white noise of a fraction of its peak. */
  Curve aif(double noise, Random random) {
    return curve(
        Arrays.stream(aif().toArray())
            .map(c -> c + noise * artery(19.5) * random.nextGaussian())
            .toArray());
  }

  Curve curve(double[] values) {
    return new Curve(Vector.of(values, "mM"), times);
  }

  /** By the midpoint rule on a fine grid; the delay is rounded to that grid. */
  Curve tissue(Residue residue, double flow, double mtt, double delay) {
    double[] weights =
        IntStream.range(0, input.length)
            .mapToDouble(j -> residue.at((j + 0.5) * FINE / mtt))
            .toArray();
    double[] values = new double[times.size()];
    for (int i = 0; i < values.length; i++) {
      int end = (int) Math.round((times.get(i) - delay) / FINE);
      for (int j = 0; j < end; j++) {
        values[i] += flow * FINE * weights[j] * (input[end - j] + input[end - j - 1]) / 2;
      }
    }
    return curve(values);
  }

  Curve noisy(Curve clean, double snr, Random random) {
    return curve(
        Arrays.stream(clean.toArray())
            .map(
                c ->
                    -Math.log(Math.abs(Math.exp(-contrast * c) + random.nextGaussian() / snr))
                        / contrast)
            .toArray());
  }

  /** Curves with CBF of 10 to 70 mL/min/100mL, CBV of 2 to 6 mL/100mL and a delay of 0 to 3 s. */
  Cases cases(Residue residue, double snr, int count, Random random) {
    List<Double> flows = random.doubles(count, 10 / 6000.0, 70 / 6000.0).boxed().toList();
    return new Cases(
        flows,
        flows.stream()
            .map(
                flow ->
                    noisy(
                        tissue(
                            residue,
                            flow,
                            random.nextDouble(0.02, 0.06) / flow,
                            random.nextDouble(3)),
                        snr,
                        random))
            .toList());
  }

  record Cases(List<Double> flows, List<Curve> curves) {
    /** The median of the absolute relative error in flow. */
    double error(ProcessCall method, Curve aif) {
      List<Results> results = method.with("kernel", aif).runBlock("data", curves);
      double[] errors =
          IntStream.range(0, flows.size())
              .mapToDouble(
                  i ->
                      Math.abs(
                          ((Scalar)
                                          results
                                              .get(i)
                                              .find("CBF")
                                              .or(() -> results.get(i).find("maximum"))
                                              .orElseThrow())
                                      .value()
                                  / flows.get(i)
                              - 1))
              .sorted()
              .toArray();
      return errors[errors.length / 2];
    }
  }
}

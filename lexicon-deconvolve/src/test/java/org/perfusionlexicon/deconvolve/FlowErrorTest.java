package org.perfusionlexicon.deconvolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/** Holds the transit-time model's error bar and fitted curve to an exponential residue. */
class FlowErrorTest {
  private static final double FLOW = 0.01;
  private static final Vector TIMES =
      Vector.of(IntStream.range(0, 50).asDoubleStream().toArray(), "s");

  private static double aif(double t) {
    return t < 8 ? 0 : Math.pow(t - 8, 3) * Math.exp(-(t - 8) / 1.5);
  }

  private static double tissue(double t) {
    return IntStream.range(0, 5000)
        .mapToDouble(i -> 0.01 * (i + 0.5))
        .map(lag -> 0.01 * FLOW * Math.exp(-lag / 4) * aif(t - 1 - lag))
        .sum();
  }

  private static Curve curve(double[] values) {
    return new Curve(Vector.of(values, "mM"), TIMES);
  }

  @Test
  void theErrorGrowsWithTheNoiseAndHoldsTheTrueFlow() {
    double[] clean = Arrays.stream(TIMES.toArray()).map(FlowErrorTest::tissue).toArray();
    Curve input = curve(Arrays.stream(TIMES.toArray()).map(FlowErrorTest::aif).toArray());
    Random random = new Random(1);
    double smaller = 0;
    for (double noise : new double[] {0.001, 0.02}) {
      double[] noisy = Arrays.stream(clean).map(x -> x + noise * random.nextGaussian()).toArray();
      Results fit =
          ProcessCall.of("G.DE2.999/transit-time-model")
              .with("data", curve(noisy))
              .with("kernel", input)
              .run();
      double sd = fit.number("CBF_sd");
      assertThat(sd).isBetween(1.3 * smaller, 0.5 * FLOW);
      assertThat(fit.number("CBF")).isCloseTo(FLOW, within(2 * sd));
      assertThat(fit.get("curve", Curve.class).toArray()).containsExactly(clean, within(2 * noise));
      smaller = sd;
    }
  }
}

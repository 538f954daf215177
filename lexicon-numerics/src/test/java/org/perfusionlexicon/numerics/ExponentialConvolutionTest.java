package org.perfusionlexicon.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ExponentialConvolutionTest {
  private final double[] times = {0, 0.3, 1, 2, 3, 4.2, 9, 30, 31};
  private final double[] line = Arrays.stream(times).map(t -> 2 + 3 * t).toArray();

  @Test
  void equalsTheClosedFormForAStraightLineOnUnevenTimes() {
    for (double k : new double[] {-0.1, 0.05, 0.74, 0.76, 3, 1e4, 1e9}) {
      double[] values = new double[times.length];
      double[] byRate = new double[times.length];
      new ExponentialConvolution(times, line).convolve(k, values, byRate);
      assertThat(ExponentialConvolution.of(times, line, k)).containsExactly(values);
      for (int i = 1; i < times.length; i++) {
        double t = times[i];
        double step = -Math.expm1(-k * t) / k;
        double ramp = (t - step) / k;
        double stepByRate = (t * Math.exp(-k * t) - step) / k;
        assertThat(values[i] / (2 * step + 3 * ramp)).isCloseTo(1, within(1e-12));
        assertThat(byRate[i] / (2 * stepByRate - 3 * (stepByRate + ramp) / k))
            .isCloseTo(1, within(1e-11));
      }
    }
  }

  @Test
  void givesTheRunningAreaAtRateZero() {
    assertThat(ExponentialConvolution.of(times, line, 0))
        .containsExactly(
            Arrays.stream(times).map(t -> 2 * t + 1.5 * t * t).toArray(), within(1e-11));
  }
}

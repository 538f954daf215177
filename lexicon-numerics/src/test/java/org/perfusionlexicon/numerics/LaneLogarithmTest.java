package org.perfusionlexicon.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LaneLogarithmTest {
  @Test
  void agreesWithTheScalarLogarithmNearOneAndFarFromIt() {
    Random random = new Random(1);
    double[] x = new double[4000];
    Arrays.setAll(x, i -> Math.exp(random.nextGaussian() * Math.pow(10, 1 - i % 12)));
    double[] found = new double[x.length];
    LaneLogarithm.of(found, x, x.length);
    for (int i = 0; i < x.length; i++) {
      double expected = StrictMath.log(x[i]);
      assertThat(found[i]).isCloseTo(expected, within(4 * Math.ulp(expected)));
    }
  }

  @Test
  void givesWhatTheScalarLogarithmGivesOutsideItsDomain() {
    double[] x = {1, 0, -1, -0.5, Double.NaN, Double.POSITIVE_INFINITY};
    double[] found = new double[x.length];
    LaneLogarithm.of(found, x, x.length);
    assertThat(found)
        .containsExactly(
            0,
            Double.NEGATIVE_INFINITY,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            Double.POSITIVE_INFINITY);
  }
}

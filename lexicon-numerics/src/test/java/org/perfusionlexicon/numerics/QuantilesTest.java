package org.perfusionlexicon.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  @Test
  void selectionGivesWhatSortingDoesWithTiesAndMissingValues() {
    Random random = new Random(1);
    double[] special = {Double.NaN, Double.POSITIVE_INFINITY, -0.0, 0.0, 1};
    for (int size = 1; size < 200; size++) {
      double[] values = new double[size];
      Arrays.setAll(
          values,
          i -> i > 0 && random.nextBoolean() ? special[random.nextInt(5)] : random.nextGaussian());
      double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
      for (double level : new double[] {0, 0.3, 0.5, 0.99, 1}) {
        assertThat(Double.valueOf(Quantiles.nearest(values, level)))
            .isEqualTo(Double.valueOf(sorted[(int) Math.round(level * (sorted.length - 1))]));
      }
    }
  }

  @Test
  void noFiniteValueHasNoQuantile() {
    assertThat(Quantiles.nearest(new double[] {Double.NaN}, 0.5)).isNaN();
  }
}

package org.perfusionlexicon.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChunkedSampleTest {
  private static ChunkedSample inTwoChunks(double... numbers) {
    int half = numbers.length / 2;
    return new ChunkedSample(
        List.of(Arrays.copyOf(numbers, half), Arrays.copyOfRange(numbers, half, numbers.length)));
  }

  @Test
  void givesWhatSortingDoesDespiteTiesAndMissingValues() {
    Random random = new Random(1);
    double[] special = {
      Double.NaN, Double.NEGATIVE_INFINITY, -0.0, 0.25, 0.25, 0.25, -0.5, -0.5, -0.5
    };
    for (int size : new int[] {1, 2, 1001, 1_000_000}) {
      double[] numbers = new double[size];
      Arrays.setAll(
          numbers,
          i ->
              i > 1 && random.nextBoolean()
                  ? special[random.nextInt(special.length)]
                  : random.nextGaussian());
      double[] sorted = Arrays.stream(numbers).filter(Double::isFinite).sorted().toArray();
      ChunkedSample sample = inTwoChunks(numbers);
      assertThat(sample.count()).isEqualTo(sorted.length);
      for (double level : new double[] {0, 0.1, 0.25, 0.5, 0.7, 0.99, 1}) {
        assertThat(sample.nearest(level)).isEqualTo(Quantiles.nearestOfSorted(sorted, level));
        assertThat(sample.interpolated(level))
            .isEqualTo(Quantiles.interpolatedOfSorted(sorted, level));
      }
      assertThat(sample.mean())
          .isCloseTo(Arrays.stream(sorted).average().orElseThrow(), within(1e-13));
    }
  }

  @Test
  void theStandardDeviationKeepsItsDigitsUnderALargeOffset() {
    int n = 10_001;
    ChunkedSample sample = inTwoChunks(IntStream.range(0, n).mapToDouble(i -> 1e12 + i).toArray());
    assertThat(sample.standardDeviation(sample.mean()))
        .isCloseTo(Math.sqrt(n * (n + 1) / 12.0), within(1e-9));
  }

  @Test
  void noFiniteNumberHasNoStatistics() {
    ChunkedSample sample = inTwoChunks(Double.NaN);
    assertThat(sample.mean()).isNaN();
    assertThat(sample.standardDeviation(0)).isNaN();
    assertThat(sample.nearest(0.5)).isNaN();
    assertThat(sample.interpolated(0.5)).isNaN();
  }
}

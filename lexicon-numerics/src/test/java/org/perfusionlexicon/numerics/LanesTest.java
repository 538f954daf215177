package org.perfusionlexicon.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LanesTest {
  private final Random random = new Random(1);

  @Test
  void multipliesForAnyNumberOfRows() {
    for (int depth = 1; depth < 10; depth++) {
      double[][] matrix = wholeNumbers(3, depth, 9);
      double[][] rows = wholeNumbers(depth, 21, 9);
      double[][] sums = LaneSums.multiply(matrix, rows, 21);
      double[] squares = LaneArithmetic.squares(rows, 21);
      for (int i = 0; i < 21; i++) {
        int voxel = i;
        for (int m = 0; m < 3; m++) {
          double[] weights = matrix[m];
          assertThat(sums[m][i])
              .isEqualTo(
                  IntStream.range(0, depth).mapToDouble(k -> weights[k] * rows[k][voxel]).sum());
        }
        assertThat(squares[i])
            .isEqualTo(Arrays.stream(rows).mapToDouble(row -> row[voxel] * row[voxel]).sum());
      }
    }
  }

  @Test
  void findsTheFirstOfEqualPeaksAtAnyScale() {
    for (double scale : new double[] {1, -1, 1e300, Double.MIN_VALUE}) {
      double[][] rows = wholeNumbers(37, 40, 4);
      Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> scale * row[i]));
      double[] largest = new double[40];
      int[] peaks = LaneSearch.peaks(rows, largest, 40);
      for (int i = 0; i < 40; i++) {
        int first = 0;
        for (int k = 1; k < rows.length; k++) {
          first = rows[k][i] > rows[first][i] ? k : first;
        }
        assertThat(peaks[i]).isEqualTo(first);
        assertThat(largest[i]).isEqualTo(rows[first][i]);
      }
    }
  }

  @Test
  void listsTheVoxelsThatAreMissingOrOutsideBounds() {
    double[] row = {1, 2, Double.NaN, 0.5, 1.5, 3, 9};
    assertThat(LaneSearch.outside(row, 1, 2, 6)).containsExactly(2, 3, 5);
    assertThat(LaneSearch.outside(row, 1, 2, 2)).isEmpty();
    assertThat(LaneSearch.missing(row, 7)).containsExactly(2);
  }

  private double[][] wholeNumbers(int rows, int columns, int bound) {
    double[][] numbers = new double[rows][];
    Arrays.setAll(numbers, k -> random.ints(columns, 0, bound).asDoubleStream().toArray());
    return numbers;
  }
}

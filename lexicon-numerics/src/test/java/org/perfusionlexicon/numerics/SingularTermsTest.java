package org.perfusionlexicon.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SingularTermsTest {
  // 10 (0.6, 0.8, 0)' (0, 1) + 2 (0, 0, 1)' (1, 0)
  private final double[][] tall = {{0, 6}, {0, 8}, {2, 0}};
  private final double[][] left = {{0.6, 0.8, 0}, {0, 0, 1}};
  private final double[][] right = {{0, 1}, {1, 0}};

  private static void assertDecomposes(SingularTerms terms, double[][] rows) {
    assertThat(terms.values()).containsExactly(new double[] {10, 2}, within(1e-13));
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        assertThat(
                10 * terms.left()[0][i] * terms.right()[0][j]
                    + 2 * terms.left()[1][i] * terms.right()[1][j])
            .isCloseTo(rows[i][j], within(1e-13));
      }
    }
  }

  @Test
  void keepsARightAnswer() {
    assertThat(SingularTerms.checked(tall, new double[] {10, 2}, left, right).left()[0])
        .isSameAs(left[0]);
  }

  @Test
  void replacesWrongValues() {
    assertDecomposes(SingularTerms.checked(tall, new double[] {10, 2.001}, left, right), tall);
    assertDecomposes(SingularTerms.checked(tall, new double[] {Double.NaN, 2}, left, right), tall);
  }

  @Test
  void replacesVectorsThatGiveTheMatrixButAreNotOfUnitLength() {
    double[][] wide = {{0, 0, 2}, {6, 8, 0}};
    assertDecomposes(
        SingularTerms.checked(wide, new double[] {5, 2}, new double[][] {{0, 2}, {1, 0}}, left),
        wide);
  }
}

package org.perfusionlexicon.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnhancementTest {
  private final Random random = new Random(1);

  private double[] noisy(IntToDoubleFunction curve) {
    return IntStream.range(0, 60)
        .mapToDouble(i -> curve.applyAsDouble(i) + random.nextGaussian())
        .toArray();
  }

  @Test
  void noiseAConstantAndAMissingValueDoNotEnhance() {
    assertThat(
            IntStream.range(0, 1000).filter(i -> Enhancement.isClear(noisy(frame -> 0), 0)).count())
        .isLessThan(3);
    assertThat(Enhancement.isClear(new double[] {0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1}, 0)).isFalse();
    assertThat(Enhancement.isClear(noisy(frame -> frame == 9 ? Double.NaN : frame), 0)).isFalse();
  }

  @Test
  void aBolusAndAPlateauAfterAShortBaselineDo() {
    assertThat(
            Enhancement.isClear(noisy(i -> 100 - 10 * Math.exp(-(i - 20) * (i - 20) / 18.0)), 100))
        .isTrue();
    assertThat(Enhancement.isClear(noisy(i -> i < 2 ? 0 : 3), 0)).isTrue();
  }
}

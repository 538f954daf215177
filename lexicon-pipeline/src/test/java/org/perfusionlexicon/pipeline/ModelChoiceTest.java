package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.pipeline.DceStudy.curve;
import static org.perfusionlexicon.pipeline.DceStudy.fromConcentration;
import static org.perfusionlexicon.pipeline.DceStudy.plasma;
import static org.perfusionlexicon.pipeline.DceStudy.tofts;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The list of candidates of {@code model=auto}, and the paths that fits take. */
class ModelChoiceTest {
  private static final double[] PLASMA = plasma(5);
  private static final Pipeline ETM =
      fromConcentration(tofts(PLASMA, 0.25, 0.3, 0.04)).with("aif", curve(PLASMA));
  private static final Pipeline AUTO = ETM.with("model", "auto");

  @ParameterizedTest
  @ValueSource(strings = {"ETM", "TM, ETM", "[PM, TM, 2CUM, 2CXM, 1CNEXM, 2CFM, ETM]"})
  void choosesAmongAnyNumberOfModels(String candidates) {
    Run run = AUTO.with("candidates", candidates).run();
    assertThat(run.labels("choice")).containsExactly("ETM");
    assertThat(run.scalar("Ktrans").in("1/min")).isCloseTo(0.25, within(1e-4));
    assertThat(run.methods())
        .containsPattern("They were [^\\n]*extended Tofts model[^\\n]*The fits used");
  }

  @Test
  void aCandidateIsAddressedByItsPlace() {
    Run run =
        AUTO.with("fit.second.optimizer.upper", "{Ktrans: 0.2 /min}")
            .with("candidates", "[PM, ETM]")
            .run();
    assertThat(run.scalar("Ktrans").in("1/min")).isCloseTo(0.2, within(1e-6));
  }

  @Test
  void aMisspeltCandidateIsNamed() {
    assertThatThrownBy(() -> AUTO.with("candidates", "[TM, EMT]").run())
        .hasMessageContaining("EMT");
  }

  @Test
  void everyVoxelIsCountedOnThePathThatItTook() {
    assertThat(ETM.with("initial", "{Ktrans: 0.2 /min}").run().paths())
        .isEqualTo(Map.of("fit of Ktrans, ve, vp: optimizer run from the block's start", 1L));
    assertThat(AUTO.with("candidates", "TM").run().paths())
        .isEqualTo(Map.of("fit of Ktrans, ve: start confirmed as the minimum, in rows", 1L));
    double[] noisy = tofts(PLASMA, 0.25, 0.3, 0.04);
    Random noise = new Random(1);
    Arrays.setAll(noisy, i -> noisy[i] + 0.02 * noise.nextGaussian());
    assertThat(fromConcentration(noisy).with("aif", curve(PLASMA)).run().paths())
        .isEqualTo(Map.of("fit of Ktrans, ve, vp: start confirmed as the minimum, in rows", 1L));
  }
}

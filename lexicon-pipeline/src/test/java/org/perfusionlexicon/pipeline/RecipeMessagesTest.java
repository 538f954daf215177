package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.perfusionlexicon.pipeline.DceStudy.plasma;
import static org.perfusionlexicon.pipeline.DceStudy.signal;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Unit;

/** One mistake gives one error, which names what the user typed. */
class RecipeMessagesTest {
  private static final Pipeline DCE =
      DceStudy.fromSignal(signal(plasma(5), 1), signal(plasma(5), 1.4))
          .withAll(Map.of("t1", "1 s", "t1_blood", "1.4 s", "aif_mask", "[0, 1]"));

  private static void assertOneErrorOf(Pipeline pipeline, String name, String value) {
    assertThatThrownBy(() -> pipeline.with(name, value).run())
        .isInstanceOf(InputException.class)
        .message()
        .startsWith(name + ": ")
        .hasLineCount(1)
        .doesNotContain("recipe:", "step '");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "b1=-1",
        "b1_sd=-7",
        "t1_sd=-1 s",
        "signal=[1, 2, 3]",
        "reference=[0, 1]",
        "tr=0 ms",
        "delay=5",
        "baseline_frames=2.5",
        "baseline_frames=30",
        "skip_frames=x",
        "aif_blood=none.csv",
        "aif_mask=[0, 0]",
        "mask=[0, 0]",
        "dt=3",
        "per=roi",
        "flip=20",
        "flip=[10, 20] deg",
        "model=TOFTS"
      })
  void aBadArgumentIsNamedOnce(String name, String value) {
    assertOneErrorOf(DCE, name, value);
  }

  @Test
  void aWrongPathDoesNotMakeItsSettingsMissing() {
    assertOneErrorOf(DceStudy.recipe("dsc"), "signal", "none.nii");
    assertOneErrorOf(DceStudy.recipe("t1"), "vfa", "none*.nii");
  }

  @Test
  void aWrongChoiceDoesNotUpsetTheStepsThatFollow() {
    assertOneErrorOf(
        DceStudy.recipe("dsc").with("concentration", DceStudy.image(Unit.MILLIMOLAR, plasma(5))),
        "method",
        "svdd");
  }

  @Test
  void missingSettingsAreAskedForWithoutAnotherSeries() {
    Pipeline bare =
        DceStudy.recipe("dce").with("signal", DceStudy.image(Unit.ARBITRARY, plasma(5)));
    assertThatThrownBy(bare.with("t1", "1 s")::run)
        .hasMessageContaining("tr and flip")
        .hasMessageNotContaining("concentration");
  }

  @Test
  void twoMistakesGiveTwoErrors() {
    assertThat(DCE.with("r1", "4.5").with("hct", "45").problems()).hasSize(2);
  }
}

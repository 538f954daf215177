package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.values;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.engine.ProcessCall;

class GivenResponseTest {
  private static final Curve AIF = Tissues.bolus(Tissues.even(60, 2));

  private static ProcessCall formula(String text) {
    return ProcessCall.of("M.IC1.999/formula").with("aif", AIF).with("formula", text);
  }

  private static ProcessCall system(Curve aif, String values, String times) {
    return ProcessCall.of("M.IC1.001")
        .with("aif", aif)
        .with("response", Map.of("data", values + " /s", "grid", times + " s"));
  }

  @Test
  void aFormulaWithKnownNamesTakesTheirUnitsAndEqualsExtendedTofts() {
    for (double ve : new double[] {0.2, 1e-4, 0}) {
      assertThat(
              values(
                  formula("Ktrans*exp(-t*Ktrans/ve)")
                      .with("Ktrans", "0.15 /min")
                      .with("ve", 100 * ve + " %")
                      .with("impulse", "5 %")
                      .with("Ta", "-1.3 s")))
          .containsExactly(
              values(Tissues.call("M.IC1.005", AIF, 0, Tissues.PS, ve, 0.05).with("Ta", "-1.3 s")),
              within(1e-7));
    }
  }

  @Test
  void aStepInAFormulaIsNotRoundedToTheFrames() {
    assertThat(values(formula("0.01*step(T - t)").with("T", 4.7)))
        .containsExactly(values(Tissues.call("M.IC1.008", AIF, 0.01, 0, 0, 0.047)), within(1e-7));
  }

  @Test
  void aFormulaMayBeSingularAtZero() {
    assertThat(
            values(
                formula("0.01/sqrt(t)").with("aif", Tissues.curve(new double[] {0, 100}, t -> 1)),
                4,
                25))
        .containsExactly(new double[] {0.04, 0.1}, within(1e-5));
  }

  @Test
  void aFormulaWithNoValueFails() {
    assertThat(formula("log(5 - t)").run().status()).isEqualTo(Status.OUT_OF_RANGE);
  }

  @Test
  void refusesFormulasThatWouldMislead() {
    assertThatThrownBy(formula("a*exp(-k*x)")::run).hasMessageContaining("Write t for the time");
    assertThatThrownBy(formula("exp(-(t - Ta))")::run).hasMessageContaining("outside the formula");
    assertThatThrownBy(formula("exp(-k*t)").with("k", "0.2 /min")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'k'");
  }

  @Test
  void twoStraightCurvesConvolveToACubic() {
    Curve ramp = Tissues.curve(new double[] {0, 3, 50}, t -> t);
    assertThat(values(system(ramp, "[0, 1, 5]", "[0, 10, 50]").with("Ta", "1 s"), 0, 4, 31))
        .containsExactly(new double[] {0, 0.45, 450}, within(1e-10));
  }

  @Test
  void aResponseIsZeroAfterItHasDiedAway() {
    assertThat(
            values(
                system(Tissues.curve(new double[] {0, 50}, t -> 2), "[0.1, 0]", "[0, 4]"), 2, 30))
        .containsExactly(new double[] {0.3, 0.4}, within(1e-12));
    assertThatThrownBy(system(AIF, "[0.1, 0.05]", "[0, 4]")::run)
        .hasMessageContaining("before it has died away");
  }
}

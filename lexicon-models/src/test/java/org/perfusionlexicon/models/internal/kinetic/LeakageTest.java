package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.ProcessCall;

class LeakageTest {
  private final double[] times = Tissues.uneven(40, 1.5);

  @Test
  void equalsTheClosedFormsForARamp() {
    Curve ramp = Tissues.curve(times, t -> t).withUnit(Unit.parse("1/s"));
    assertThat(Tissues.values(model("M.LC1.001", ramp, 0.01)))
        .containsExactly(
            Arrays.stream(times).map(t -> 20 + 1.2 * t - 0.01 * t * t / 2).toArray(),
            within(1e-11));
    assertThat(Tissues.values(model("M.LC1.002", ramp, 0.01).with("kep", "0.1 /s")))
        .containsExactly(
            Arrays.stream(times)
                .map(t -> 20 + 1.2 * t - 0.1 * (t + 10 * Math.expm1(-0.1 * t)))
                .toArray(),
            within(1e-11));
  }

  @Test
  void startsAtTheExactSolutionForEitherSignOfK2() {
    Curve reference = Tissues.bolus(times).withUnit(Unit.parse("1/s"));
    for (double k2 : new double[] {0.02, -0.02}) {
      ProcessCall call = model("M.LC1.001", reference, k2);
      for (double r20 : new double[] {20, Double.NaN}) {
        assertThat(
                Tissues.function(call, times)
                    .starts(Tissues.values(call), new double[] {r20, Double.NaN, Double.NaN})
                    .get(0))
            .containsExactly(new double[] {20, 1.2, k2}, within(1e-10));
      }
    }
  }

  private static ProcessCall model(String code, Curve reference, double k2) {
    return ProcessCall.of(code)
        .with("reference", reference)
        .with("R20", "20 /s")
        .with("K1", 1.2)
        .with("K2", k2 + " /s");
  }
}

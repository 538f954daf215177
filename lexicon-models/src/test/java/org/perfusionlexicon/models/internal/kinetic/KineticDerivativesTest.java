package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.ProcessCall;

class KineticDerivativesTest {
  private static final Curve AIF = Tissues.bolus(Tissues.even(50, 2));

  /** Compares with differences upwards, which also hold on a bound. */
  private static void check(ProcessCall call, double[] times, double step, double tolerance) {
    ModelFunction function = Tissues.function(call, times);
    double[] p = Tissues.parameters(call);
    double[] values = new double[times.length];
    double[][] jacobian = new double[p.length][times.length];
    assertThat(function.differentiate(p, values, jacobian)).isTrue();
    assertThat(values).containsExactly(Tissues.values(call, times), within(1e-12));
    for (int j = 0; j < p.length; j++) {
      double h = step * Math.max(Math.abs(p[j]), 0.002);
      double[] once = moved(function, p, j, h, times.length);
      double[] twice = moved(function, p, j, 2 * h, times.length);
      double[] expected =
          IntStream.range(0, times.length)
              .mapToDouble(i -> (4 * once[i] - twice[i] - 3 * values[i]) / (2 * h))
              .toArray();
      double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      assertThat(jacobian[j])
          .as("%s, parameter %d of %s", call.call().process(), j, Arrays.toString(p))
          .containsExactly(expected, within(tolerance * (size + 0.01)));
    }
  }

  private static double[] moved(
      ModelFunction function, double[] p, int index, double by, int size) {
    double[] other = p.clone();
    other[index] += by;
    double[] values = new double[size];
    function.evaluate(other, values);
    return values;
  }

  @Test
  void jacobiansEqualDifferencesOnEvenAndUnevenGrids() {
    for (String code : Tissues.CODES) {
      check(Tissues.call(code, AIF).with("Ta", "1.3 s"), Tissues.even(50, 2), 1e-4, 1e-5);
      check(
          Tissues.call(code, AIF, 0.002, 0.004, 0.1, 0.02).with("Ta", "-3.1 s"),
          Tissues.uneven(30, 3),
          1e-4,
          1e-5);
    }
  }

  @Test
  void jacobiansHoldOnTheBounds() {
    double[] times = Tissues.even(50, 2);
    for (String code : List.of("M.IC1.005", "M.IC1.007", "M.IC1.009", "M.IC1.012", "M.IC1.013")) {
      check(
          Tissues.call(code, AIF, Tissues.FP, 0, 0.2, 0.05).with("Ta", "1.3 s"), times, 1e-3, 1e-3);
      check(
          Tissues.call(code, AIF, Tissues.FP, Tissues.PS, 0, 0.05).with("Ta", "1.3 s"),
          times,
          1e-2,
          1e-3);
      check(
          Tissues.call(code, AIF, Tissues.FP, Tissues.PS, 0.2, 0).with("Ta", "1.3 s"),
          times,
          1e-2,
          1e-3);
    }
  }

  @Test
  void filtrationJacobianHoldsWhereItsRatesCoincide() {
    check(
        Tissues.call("M.IC1.013", AIF, 0.008, 0.002, 0.005, 0.05).with("Ta", "1.3 s"),
        Tissues.even(50, 2),
        1e-3,
        1e-4);
  }

  @Test
  void everyCornerOfTheBoundsGivesFiniteNumbers() {
    double[] times = Tissues.even(50, 2);
    for (String code : Tissues.CODES) {
      ProcessCall call = Tissues.call(code, AIF);
      List<In<?>> ports = call.bind().signature().parameters();
      ModelFunction function = Tissues.function(call, times);
      for (int corner = 0; corner < 1 << ports.size(); corner++) {
        double[] p = new double[ports.size()];
        for (int j = 0; j < p.length; j++) {
          p[j] =
              (corner >> j & 1) == 0
                  ? ports.get(j).bounds().lower()
                  : ports.get(j).bounds().upper();
        }
        double[] values = new double[times.length];
        double[][] jacobian = new double[p.length][times.length];
        function.differentiate(p, values, jacobian);
        String label = code + " at " + Arrays.toString(p);
        assertThat(Arrays.stream(values)).as(label).allMatch(value -> value > -1e-6 && value < 30);
        assertThat(Arrays.stream(jacobian).flatMapToDouble(Arrays::stream))
            .as(label)
            .allMatch(Double::isFinite);
      }
    }
  }

  @Test
  void formulaJacobianFollowsAStepThatMoves() {
    check(
        ProcessCall.of("M.IC1.999/formula")
            .with("aif", AIF)
            .with("formula", "a*exp(-k*t)*step(T - t)")
            .with("a", 0.01)
            .with("k", 0.05)
            .with("T", 7.7)
            .with("impulse", "2 %")
            .with("Ta", "1.3 s"),
        Tissues.uneven(30, 3),
        1e-3,
        1e-3);
  }

  @Test
  void leakageJacobianEqualsDifferences() {
    Curve reference = AIF.withUnit(Unit.parse("1/s"));
    check(
        ProcessCall.of("M.LC1.002")
            .with("reference", reference)
            .with("R20", "20 /s")
            .with("K1", 1.2)
            .with("K2", "-0.01 /s")
            .with("kep", "0.02 /s"),
        Tissues.uneven(30, 3),
        1e-3,
        1e-5);
  }
}

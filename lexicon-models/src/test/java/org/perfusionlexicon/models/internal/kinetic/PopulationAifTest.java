package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.testing.PublicData;

class PopulationAifTest {
  private static void compare(String code, String file, double absolute, double relative) {
    Map<String, List<Map<String, String>>> cases =
        PublicData.osipi(file).stream().collect(Collectors.groupingBy(row -> row.get("label")));
    assertThat(cases).hasSizeGreaterThan(6);
    cases.forEach(
        (label, rows) -> {
          double[] minutes =
              rows.stream().mapToDouble(row -> Double.parseDouble(row.get("time"))).toArray();
          Curve aif =
              (Curve)
                  ProcessCall.of(code)
                      .with("times", Vector.of(minutes, "min"))
                      .with("delay", rows.get(0).getOrDefault("delay", "0") + " s")
                      .run()
                      .main();
          for (int i = 0; i < minutes.length; i++) {
            double expected = Double.parseDouble(rows.get(i).get("Cb"));
            assertThat(aif.get(i))
                .as("%s at %s min", label, minutes[i])
                .isCloseTo(expected, within(absolute + relative * expected));
          }
        });
  }

  @Test
  void parkerEqualsOsipisCurves() {
    compare("M.IC2.001", "ParkerAIF_ref.csv", 1e-6, 1e-6);
  }

  @Test
  void parkerEqualsOsipisDelayedCurves() {
    compare("M.IC2.001", "ParkerAIF_ref_with_delay.csv", 1e-4, 1e-4);
  }

  /** The reference is interpolated from a table, and the published constants are rounded. */
  @Test
  void georgiouFollowsOsipisCurves() {
    compare("M.IC2.002", "GeorgiouAIF_ref.csv", 0.082, 0);
  }

  @Test
  void weinmannScalesWithTheDoseWhichMustBeGiven() {
    ProcessCall call = ProcessCall.of("M.IC2.003").with("times", "[-1, 0, 10] min");
    assertThat(((Curve) call.with("dose", "0.1 mmol/kg").run().main()).toArray())
        .containsExactly(
            new double[] {0, 0.877, 0.399 * Math.exp(-1.44) + 0.478 * Math.exp(-0.111)},
            within(1e-12));
    assertThatThrownBy(call::run).hasMessageContaining("dose");
  }
}

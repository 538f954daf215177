package org.perfusionlexicon.describe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.ProcessCall;

class DescriptorsTest {
  private static ProcessCall on(String code) {
    return ProcessCall.of(code)
        .with("Q.GE1.002", "[1, 5, 0, 5, 0, 2] mM")
        .with("Q.GE1.001", "[0, 1, 3, 4, 6, 10] s");
  }

  @ParameterizedTest
  @CsvSource({
    "G.CD1.002, 5 mM",
    "G.CD1.003, 1 s",
    "G.CD1.004, 0 mM",
    "G.CD1.005, 3 s",
    "G.CD1.006, 2 mM",
    "G.CD1.013, 19.5 mM·s"
  })
  void describesACurveAndTakesTheFirstOfTies(String code, String expected) {
    assertThat(on(code).run().main()).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 4", "4, 5, 0", "5, 0, -0.5", "6, 2, 0.5"})
  void countsFromOneAndDifferencesOneSidedlyAtTheEnds(int index, double value, double slope) {
    assertThat(on("G.CD1.001").with("index", index).run().number("value")).isEqualTo(value);
    assertThat(on("G.CD1.009").with("index", index).run().number("derivative")).isEqualTo(slope);
  }

  @Test
  void refusesAnIndexOffTheData() {
    assertThatThrownBy(() -> on("G.CD1.001").with("index", 0).run())
        .hasMessageContaining("at least 1");
    assertThatThrownBy(() -> on("G.CD1.009").with("index", 7).run())
        .hasMessageContaining("from 1 to 6");
  }

  @Test
  void takesTheFinalPointOfAGrid() {
    assertThat(ProcessCall.of("G.CD1.007").with("Q.GE1.001", "[0, 2] min").run().main())
        .hasToString("120 s");
  }

  @Test
  void measuresDeviationOnEitherSideWithoutAGrid() {
    ProcessCall deviation = ProcessCall.of("G.CD1.008").with("data", "[1, 9, 4]");
    assertThat(deviation.with("baseline", 7).run().number("deviation")).isEqualTo(6);
    assertThat(deviation.with("baseline", 2).run().number("deviation")).isEqualTo(7);
  }

  @Test
  void interpolatesAtTheLimitsOfAnArea() {
    ProcessCall line =
        ProcessCall.of("G.CD1.013").with("data", "[0, 2, 6, 8]").with("grid", "[0, 1, 3, 4] min");
    assertThat(line.with("start", 0.5).with("end", "210 s").run().number("AUC"))
        .isCloseTo(60 * (3.5 * 3.5 - 0.25), within(1e-9));
    assertThat(line.with("start", 1.5).with("end", 2).run().number("AUC"))
        .isCloseTo(60 * (4 - 2.25), within(1e-9));
    assertThatThrownBy(() -> line.with("end", 5).run()).hasMessageContaining("off the grid");
    assertThatThrownBy(() -> line.with("start", 3).with("end", 1).run())
        .hasMessageContaining("Swap");
    assertThatThrownBy(() -> line.with("grid", "[0, 3, 1, 4]").run())
        .hasMessageContaining("does not ascend");
  }

  @Test
  void leavesAnAreaUndefinedWhereAComputedLimitIsOffTheGrid() {
    assertThat(on("G.CD1.013").runBlock("end", List.of(Scalar.of(1, "s"), Scalar.of(11, "s"))))
        .extracting(r -> r.number("AUC"))
        .containsExactly(3.0, Double.NaN);
  }

  @Test
  void flagsAPeakBeforeTheArrival() {
    ProcessCall ttp = ProcessCall.of("G.CD1.010").with("x_max", "1 min");
    assertThat(ttp.with("BAT", "20 s").run().main()).hasToString("40 s");
    assertThat(ttp.with("BAT", "70 s").run().status()).isEqualTo(Status.IMPLAUSIBLE);
  }

  @Test
  void keepsTheSignOfSlopesAndLeavesThemUndefinedOverNoTime() {
    ProcessCall in = ProcessCall.of("G.CD1.011").with("max", "9 mM").with("baseline", 1);
    ProcessCall out = ProcessCall.of("G.CD1.012").with("max", 9).with("final", 6).with("x_max", 4);
    assertThat(in.with("TTP", "4 s").run().main()).hasToString("2 mM/s");
    assertThat(out.with("x_final", 10).run().number("wash_out")).isEqualTo(-0.5);
    for (Results undefined : List.of(in.with("TTP", 0).run(), out.with("x_final", 4).run())) {
      assertThat(undefined.status()).isEqualTo(Status.PARTLY_UNDEFINED);
      assertThat(((Scalar) undefined.main()).value()).isNaN();
    }
  }
}

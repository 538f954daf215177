package org.perfusionlexicon.perfusion.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Remarks;

class ArrivalAndBaselineTest {
  // 1 until 25 s, then rising by 0.2 a second.
  private static final Curve RAMP =
      new Curve(
          Vector.of(new double[] {1, 1, 1, 2, 4, 6, 8}, "mM"),
          Vector.of(new double[] {0, 10, 20, 30, 40, 50, 60}, "s"));

  private static ProcessCall on(String code) {
    return ProcessCall.of(code).with("data", RAMP);
  }

  private static double arrival(ProcessCall method) {
    return ProcessCall.of("P.BA1.001").with("method", method).run().number("BAT");
  }

  private static double baseline(ProcessCall method) {
    return ProcessCall.of("P.BL1.001").with("method", method).run().number("baseline");
  }

  @Test
  void thresholdsAreStrict() {
    assertThat(arrival(on("P.BA2.002").with("threshold", "2 mM"))).isEqualTo(40);
    assertThat(arrival(on("P.BA2.002").with("threshold", "1500 uM"))).isEqualTo(30);
    assertThat(arrival(on("P.BA2.003").with("threshold", "6 mM/min"))).isEqualTo(30);
    assertThat(on("P.BA2.002").with("threshold", 9).run().status()).isEqualTo(Status.NO_BOLUS);
  }

  @Test
  void linesMeetTheBaselineAtTheFootOfARamp() {
    assertThat(arrival(on("P.BA2.004").with("N", 5))).isCloseTo(25, within(1e-12));
    assertThat(on("P.BA2.004").with("N", 2).run().status()).isEqualTo(Status.NO_BOLUS);
    assertThatThrownBy(() -> on("P.BA2.004").with("N", 7).run())
        .hasMessageContaining("only 6 pairs");
  }

  @Test
  void aFittedModelGivesBoth() {
    assertThat(arrival(on("P.BA2.005").with("model", "M.DM1.003"))).isCloseTo(25, within(1e-4));
    assertThat(baseline(on("P.BL2.005").with("model", "M.DM1.003"))).isCloseTo(1, within(1e-5));
    assertThatThrownBy(() -> on("P.BA2.005").with("model", "M.DM1.008").run())
        .hasMessageContaining("does not give 'BAT'");
  }

  @Test
  void manualMethodsRecordTheUsersValue() {
    assertThat(arrival(on("P.BA2.001").with("BAT", "0.5 min"))).isEqualTo(30);
    assertThat(baseline(ProcessCall.of("P.BL2.001").with("baseline", 12))).isEqualTo(12);
    assertThat(List.of(new ManualArrival(), new ManualBaseline()))
        .allMatch(process -> process.signature().isManual());
    assertThatThrownBy(() -> on("P.BA2.001").with("BAT", "2 min").run())
        .hasMessageContaining("outside the data");
  }

  @Test
  void baselinesCountFromOneAndIncludeBothEnds() {
    assertThat(baseline(on("P.BL2.002").with("index", 4))).isEqualTo(2);
    assertThat(baseline(on("P.BL2.003").with("start", 20).with("end", "0.5 min"))).isEqualTo(1.5);
    assertThatThrownBy(() -> on("P.BL2.002").with("index", 8).run())
        .hasMessageContaining("from 1 to 7");
    assertThatThrownBy(() -> on("P.BL2.003").with("start", 1).with("end", 9).run())
        .hasMessageContaining("no grid point");
  }

  @Test
  void fineTimesKeepEveryFrame() {
    assertThat(
            ProcessCall.of(new FineTimes())
                .with("times", "[0, 0.5, 2, 5] s")
                .run()
                .get("times", Vector.class)
                .toArray())
        .containsExactly(0, 0.5, 1.25, 2, 3, 4, 5);
  }

  @Test
  void theMinimumWarnsOnADip() {
    Remarks remarks = new Remarks();
    assertThat(on("P.BL2.004").run(remarks).number("baseline")).isEqualTo(1);
    assertThat(remarks.warnings()).isEmpty();
    assertThat(
            ProcessCall.of("P.BL2.004")
                .with("data", "[10, 10, 4, 9]")
                .run(remarks)
                .number("baseline"))
        .isEqualTo(4);
    assertThat(remarks.warnings()).hasSize(1);
  }
}

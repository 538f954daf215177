package org.perfusionlexicon.perfusion.internal.conversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.testing.PublicData;

class ConversionTest {
  private static ProcessCall spgr(double tr, double flip) {
    return ProcessCall.of("M.SM2.002")
        .with("TR", Scalar.of(tr, "s"))
        .with("flip", Scalar.of(flip, "deg"));
  }

  private static ProcessCall viaR1(ProcessCall sequence, double s0, double r10, double relaxivity) {
    return ProcessCall.of("P.SC2.002/conversion")
        .with("to_property", ProcessCall.of("P.SE1.001").with("model", sequence.with("S0", s0)))
        .with(
            "to_concentration",
            ProcessCall.of("P.EC1.001")
                .with(
                    "model",
                    ProcessCall.of("M.EL1.003")
                        .with("R10", Scalar.of(r10, "1/s"))
                        .with("r1", Scalar.of(relaxivity, "1/s/mM"))));
  }

  private static double[] cell(Map<String, String> row, String column) {
    return PublicData.numbers(Objects.requireNonNull(row.get(column)));
  }

  private static double[] values(ProcessCall call) {
    return ((Samples) call.run().main()).toArray();
  }

  @Test
  void reproducesOsipisConcentrations() {
    List<Map<String, String>> rows = PublicData.osipi("SI2Conc_data.csv");
    assertThat(rows).hasSize(5);
    for (Map<String, String> row : rows) {
      double[] signal = cell(row, "s");
      Curve curve =
          new Curve(
              Vector.of(signal),
              Vector.of(IntStream.range(0, signal.length).asDoubleStream().toArray()));
      // These references leave the first sample out of the baseline.
      double baseline =
          values(
              ProcessCall.of("P.BL2.003")
                  .with("data", curve)
                  .with("start", 1)
                  .with("end", cell(row, "numbaselinepts")[0] - 1))[0];
      ProcessCall sequence = spgr(cell(row, "TR")[0], cell(row, "FA")[0]);
      double r10 = 1 / cell(row, "T1base")[0];
      double s0 =
          values(
              ProcessCall.of("P.SC1.001")
                  .with(
                      "method",
                      ProcessCall.of("P.SC2.002")
                          .with("baseline", baseline)
                          .with("R10", Scalar.of(r10, "1/s"))
                          .with("model", sequence)))[0];
      double[] found =
          values(
              ProcessCall.of("P.SC1.001")
                  .with(
                      "method",
                      viaR1(sequence, s0, r10, cell(row, "r1")[0]).with("signal", curve)));
      assertThat(Arrays.copyOfRange(found, 1, found.length))
          .containsExactly(Arrays.copyOfRange(cell(row, "conc"), 1, found.length), within(1e-9));
    }
  }

  @Test
  void eachKindOfBadSignalHasItsOwnStatus() {
    ProcessCall conversion = viaR1(spgr(0.005, 30), 1000, 1, 4.5);
    assertThat(
            Stream.of(
                    "[20, 20, 20]",
                    "[0, 0, 0]",
                    "[20, 0, 40]",
                    "[20, -1, 40]",
                    "[20, 501, 40]",
                    "[20, 499, 40]")
                .map(signal -> conversion.with("signal", signal).run().status()))
        .containsExactly(
            Status.FLAT_SIGNAL,
            Status.ZERO_SIGNAL,
            Status.ZERO_SIGNAL,
            Status.NEGATIVE_SIGNAL,
            Status.BEYOND_MODEL,
            Status.OK);
  }

  @Test
  void anInversionRecoverySignalMayBeNegative() {
    ProcessCall model = ProcessCall.of("M.SM2.005").with("S0", 10).with("Q.MS1.008", "0.2 s");
    assertThat(
            values(
                ProcessCall.of("P.SE1.001")
                    .with("signal", 10 * (1 - 2 * Math.exp(-0.2)))
                    .with("model", model)))
        .containsExactly(new double[] {1}, within(1e-9));
  }

  @Test
  void convertsDirectly() {
    ProcessCall model = ProcessCall.of("M.MS3.001").with("Q.GE1.009", 4);
    assertThat(
            values(
                ProcessCall.of("P.SC2.001/conversion")
                    .with("signal", "[0, 2, 8]")
                    .with("model", model)))
        .containsExactly(0, 0.5, 2);
  }

  @Test
  void refusesModelsOfDifferentProperties() {
    ProcessCall transverse =
        ProcessCall.of("M.EL1.001").with("Q.EL1.008", "20 /s").with("Q.EL1.017", "40 /s/mM");
    assertThatThrownBy(
            () ->
                viaR1(spgr(0.005, 30), 1000, 1, 4.5)
                    .with("signal", 30)
                    .with("to_concentration", ProcessCall.of("P.EC1.001").with("model", transverse))
                    .run())
        .hasMessageContaining("same property");
  }

  @Test
  void undoesTheDecayThatTheAgentCauses() {
    double[] truth = {0, -0.02, 0.5, 4};
    double[] signal =
        Arrays.stream(truth)
            .map(
                c -> {
                  double e = Math.exp(-0.005 * (1 + 4.5 * c));
                  return 500 * (1 - e) / (1 - Math.sqrt(0.75) * e) * Math.exp(-0.002 * 7 * c);
                })
            .toArray();
    ProcessCall corrected =
        ProcessCall.of(new TransverseDecayCorrection())
            .with("TE", "2 ms")
            .with("r2star", "7 /s/mM")
            .with("conversion", viaR1(spgr(0.005, 30), 1000, 1, 4.5));
    assertThat(values(corrected.with("signal", Vector.of(signal))))
        .containsExactly(truth, within(1e-9));
    assertThat(corrected.with("signal", 450).run().status()).isEqualTo(Status.BEYOND_MODEL);
  }
}

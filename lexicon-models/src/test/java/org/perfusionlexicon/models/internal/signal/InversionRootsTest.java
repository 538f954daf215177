package org.perfusionlexicon.models.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.numerics.Vectors;

/** M.SM2.006 falls to a least signal and then rises, so a negative signal has two rates. */
class InversionRootsTest {
  @Test
  void solvesEachOfItsOwnOutputsOnTheRisingBranch() {
    ProcessCall model =
        ProcessCall.of("M.SM2.006")
            .with("S0", 900)
            .with("delay", "100 ms")
            .with("TR", "3 ms")
            .with("flip", "8 deg")
            .with("n", 16)
            .with("N", 32)
            .with("TD", "600 ms");
    double[] rates = IntStream.range(0, 600).mapToDouble(i -> 0.2 + 0.015 * i).toArray();
    Samples signal = (Samples) model.with("R1", Vector.of(rates, "1/s")).run().main();
    int least = Vectors.peak(Arrays.stream(signal.toArray()).map(s -> -s).toArray());

    Results solved = ProcessCall.of("G.MI1.001").with("data", signal).with("model", model).run();
    assertThat(solved.status()).isEqualTo(Status.NOT_IDENTIFIABLE);
    double[] roots = ((Samples) solved.main()).toArray();
    assertThat(Arrays.stream(roots).min().orElseThrow()).isGreaterThan(rates[least - 1]);
    assertThat(Arrays.copyOfRange(roots, least + 1, 600))
        .containsExactly(Arrays.copyOfRange(rates, least + 1, 600), within(1e-6));
    assertThat(((Samples) model.with("R1", solved.main()).run().main()).toArray())
        .containsExactly(signal.toArray(), within(1e-8));
  }
}

package org.perfusionlexicon.deconvolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;

/** Prints the DSC table of docs/validation.md. It runs only when named. */
class AccuracyTable {
  private static final int CURVES = 500;

  @Test
  void print() {
    Random random = new Random(1);
    Simulation plain = new Simulation(60, 1.5, 0);
    Simulation hard = new Simulation(45, 2, 0.15);
    StringBuilder table =
        new StringBuilder(
            "| Residue | Series | `svd` | `csvd` | `osvd` | `gcv` | `lcurve` | `model` |\n");
    for (Simulation.Residue residue : Simulation.Residue.values()) {
      for (int snr : new int[] {20, 50, 100}) {
        table.append(
            row(residue, "SNR " + snr, plain.cases(residue, snr, CURVES, random), plain.aif()));
      }
      table.append(
          row(residue, "Hard", hard.cases(residue, 50, CURVES, random), hard.aif(0.02, random)));
    }
    System.out.print(table);
  }

  private static String row(
      Simulation.Residue residue, String series, Simulation.Cases cases, Curve aif) {
    double[] errors =
        Methods.ALL.stream().mapToDouble(method -> cases.error(method, aif)).toArray();
    assertThat(Arrays.stream(errors)).allMatch(Double::isFinite);
    return Arrays.stream(errors)
        .mapToObj(error -> Long.toString(Math.round(100 * error)))
        .collect(
            Collectors.joining(
                " | ",
                "| " + residue.name().toLowerCase(Locale.ROOT) + " | " + series + " | ",
                " |\n"));
  }
}

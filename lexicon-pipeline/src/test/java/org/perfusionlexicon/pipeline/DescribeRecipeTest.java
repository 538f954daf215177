package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.Status;

class DescribeRecipeTest {
  @TempDir Path folder;

  /**
   * Describes curves that are given as functions of the frame, 2 s apart; the result is by curve
   * and column.
   */
  private Map<String, Map<String, String>> describe(
      Map<String, DoubleUnaryOperator> curves, String... settings) throws IOException {
    StringBuilder table = new StringBuilder("t [s]");
    curves.keySet().forEach(name -> table.append(",").append(name).append(" [mM]"));
    for (int frame = 0; frame <= 30; frame++) {
      table.append("\n").append(2 * frame);
      for (DoubleUnaryOperator curve : curves.values()) {
        table.append(",").append(curve.applyAsDouble(frame));
      }
    }
    Path signal = Files.writeString(folder.resolve("curves.csv"), table);
    Path out = folder.resolve("out");
    Arguments.pipeline("describe", (Object[]) settings).with("signal", signal).runInto(out).close();
    List<String[]> rows =
        Files.readAllLines(out.resolve("results.csv")).stream()
            .map(line -> line.split(",", -1))
            .toList();
    Map<String, Map<String, String>> results = new HashMap<>();
    for (String[] row : rows.subList(1, rows.size())) {
      results.put(
          row[0],
          IntStream.range(0, row.length)
              .boxed()
              .collect(Collectors.toMap(i -> rows.get(0)[i], i -> row[i])));
    }
    return results;
  }

  /** 1 until 20 s, up to 9 at 28 s, and down to 5 at 60 s. */
  private static double triangle(double frame) {
    return frame <= 14 ? 1 + 2 * Math.max(0, frame - 10) : 9 - (frame - 14) / 4;
  }

  @Test
  void givesEveryDescriptorAndKeepsTheRestWhereOneIsUndefined() throws IOException {
    Map<String, Map<String, String>> results =
        describe(
            Map.of(
                "peak",
                DescribeRecipeTest::triangle,
                "ramp",
                frame -> 1 + Math.max(0, frame - 10) / 10),
            "index=13");
    assertThat(results.get("peak"))
        .containsAllEntriesOf(
            Map.of(
                "max [mM]",
                "9",
                "x_max [s]",
                "28",
                "min [mM]",
                "1",
                "x_min [s]",
                "0",
                "final [mM]",
                "5",
                "x_final [s]",
                "60",
                "value [mM]",
                "5",
                "derivative [mM/s]",
                "1"))
        .containsAllEntriesOf(
            Map.of(
                "baseline [mM]",
                "1",
                "deviation [mM]",
                "8",
                "TTP [s]",
                "8",
                "wash_in [mM/s]",
                "1",
                "wash_out [mM/s]",
                "-0.125",
                "AUC [mM·s]",
                "284",
                "status",
                "ok"));
    assertThat(results.get("ramp"))
        .containsAllEntriesOf(
            Map.of(
                "wash_out [mM/s]",
                "nan",
                "max [mM]",
                "3",
                "wash_in [mM/s]",
                "0.05",
                "status",
                Status.PARTLY_UNDEFINED.reason()));
  }

  @Test
  void takesAnArrivalAndTheLimitsOfTheArea() throws IOException {
    assertThat(
            describe(
                    Map.of("peak", DescribeRecipeTest::triangle),
                    "arrival=12 s",
                    "start=20 s",
                    "end=28 s")
                .get("peak"))
        .containsAllEntriesOf(Map.of("TTP [s]", "16", "AUC [mM·s]", "40"));
  }

  @Test
  void describesWhatItCanOfASeriesWithNoBolus() throws IOException {
    assertThat(describe(Map.of("flat", frame -> 2)).get("flat"))
        .containsAllEntriesOf(Map.of("max [mM]", "2", "AUC [mM·s]", "120", "TTP [s]", "nan"));
  }

  @Test
  void findsTheBaselineOfAFallingSignal() throws IOException {
    assertThat(
            describe(Map.of("dip", frame -> 20 - triangle(frame)), "direction=falling").get("dip"))
        .containsAllEntriesOf(
            Map.of("baseline [mM]", "19", "deviation [mM]", "8", "x_min [s]", "28"))
        .doesNotContainKey("TTP [s]");
  }
}

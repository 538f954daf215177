package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.testing.PublicData;

class FitRecipeTest {
  @TempDir Path folder;

  private void fit(String table, String... arguments) throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), table);
    Arguments.pipeline("fit", (Object[]) arguments)
        .with("data", data)
        .runInto(folder.resolve("out"), WriteOption.REPLACE)
        .close();
  }

  private double result(String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out/results.csv"));
    List<String> names =
        Stream.of(lines.get(0).split(",", -1))
            .map(heading -> heading.split(" \\[", -1)[0])
            .toList();
    return Double.parseDouble(lines.get(1).split(",", -1)[names.indexOf(name)]);
  }

  @Test
  void fitsUnsortedAndRepeatedPointsWithWeightsAndNoStart() throws IOException {

    fit("x,y\n3,5\n0,1\n2,99\n4,4\n1,3\n2,2\n", "formula=a+b*x", "weights=[1, 1, 0, 1, 1, 1]");

    assertThat(result("a")).isCloseTo(1.4, within(1e-7));
    assertThat(result("b")).isCloseTo(0.8, within(1e-7));
    assertThat(result("b_sd")).isCloseTo(Math.sqrt(0.12), within(1e-7));
    assertThat(result("sse")).isCloseTo(3.6, within(1e-9));
  }

  @Test
  void fitsAModelOfTheLexiconWithinBounds() throws IOException {

    fit("TE [ms],signal\n10,800\n20,400\n30,200\n", "model=M.SM1.002", "upper={R2: 200 /s}");

    assertThat(result("R2")).isCloseTo(100 * Math.log(2), within(1e-7));
  }

  @Test
  void refusesAGridWhoseUnitWouldBeAGuess() throws IOException {
    assertThatThrownBy(() -> fit("TE,signal\n10,800\n20,400\n30,200\n", "model=M.SM1.002"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no unit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"G.OP1.001", "G.OP1.999/trust-region-reflective"})
  void reachesTheCertifiedValuesOfNistFromBothStarts(String optimizer) throws IOException {
    // The hardest, and one with a constant and a function; the solvers' own tests take all.
    for (String name : List.of("BoxBOD", "MGH10", "MGH17", "Roszman1")) {
      Path file = PublicData.path("nist-strd/" + name + ".dat");
      String text = Files.readString(file);
      String formula =
          Pattern.compile("\\n\\s*y\\s*=(.*?)\\+\\s*e\\s*\\n", Pattern.DOTALL)
              .matcher(text)
              .results()
              .findFirst()
              .orElseThrow()
              .group(1)
              .replaceAll("\\s", "")
              .replace("**", "^")
              .replace("arctan", "atan")
              .replace('[', '(')
              .replace(']', ')');
      List<double[]> values =
          Pattern.compile("\\n\\s*b\\d+\\s*=(.*)")
              .matcher(text)
              .results()
              .map(match -> PublicData.numbers(match.group(1)))
              .toList();
      String table =
          text.substring(text.lastIndexOf("Data:"))
              .lines()
              .skip(1)
              .filter(line -> !line.isBlank())
              .map(PublicData::numbers)
              .map(row -> row[1] + "," + row[0])
              .collect(Collectors.joining("\n", "x,y\n", "\n"));
      for (int start : new int[] {0, 1}) {
        String initial =
            IntStream.range(0, values.size())
                .mapToObj(j -> "b" + (j + 1) + ": " + values.get(j)[start])
                .collect(Collectors.joining(", ", "{", "}"));
        fit(table, "formula=" + formula, "initial=" + initial, "optimizer=" + optimizer);

        for (int j = 0; j < values.size(); j++) {
          assertThat(result("b" + (j + 1)) / values.get(j)[2])
              .as("%s from %s", file, initial)
              .isCloseTo(1, within(1e-5));
        }
      }
    }
  }
}

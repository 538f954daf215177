package org.perfusionlexicon.engine.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.InputException;

class DocReaderTest {
  @Test
  void keepsLinesAndNumbersAsWritten() {
    Doc doc = DocReader.read("a: 1\nb:\n  c: 0.10\n  d: no\n", "p.yaml");
    assertThat(doc.plain()).isEqualTo(Map.of("a", "1", "b", Map.of("c", "0.10", "d", "no")));
    assertThat(doc.section("b").get("d").place()).hasToString("p.yaml:4");
  }

  @Test
  void readsJsonIndentedWithTabs() {
    assertThat(DocReader.read("{\n\t\"a\": [1, 2]\n}", "p.json").plain())
        .isEqualTo(Map.of("a", List.of("1", "2")));
  }

  @Test
  void expandsAliasesWithinAliases() {
    assertThat(
            DocReader.read("a: &x {k: 1}\nb: &y [*x, 2]\nc: *y\n", "p")
                .get("c")
                .orElseThrow()
                .plain())
        .isEqualTo(List.of(Map.of("k", "1"), "2"));
  }

  @Test
  void refusesAliasesThatMultiplyWithoutEnd() {
    String bomb =
        "a0: &a0 [x, x]\n"
            + IntStream.range(1, 40)
                .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                .collect(Collectors.joining());
    assertThatThrownBy(() -> DocReader.read(bomb, "p")).isInstanceOf(InputException.class);
  }

  @Test
  void refusesDeepNesting() {
    assertThatThrownBy(() -> DocReader.read("[".repeat(500) + "]".repeat(500), "p"))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a: 1\na: 2\n", "a: 1\n\tb: 2\n", "a: 1\nb: *nothing\n", "a: 1\nb: c: d\n"})
  void pointsAtTheLineOfAFault(String text) {
    assertThatThrownBy(() -> DocReader.read(text, "p")).hasMessageStartingWith("p:2: ");
  }
}

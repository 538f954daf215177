package org.perfusionlexicon.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.checklist.Kind;
import org.perfusionlexicon.audit.manuscript.Manuscript;
import org.perfusionlexicon.audit.prose.ProseChecklist;
import org.perfusionlexicon.audit.prose.Vocabulary;

class ProseTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvFileSource(resources = "/sentences.txt", delimiter = '|')
  void findsWhatWasUsedAndNothingElse(String text, @Nullable String expected) {
    assertThat(Papers.found(Papers.read("m.txt", text)))
        .as(text)
        .isEqualTo(expected == null ? "" : expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Dynamic susceptibility contrast-enhanced MRI was done.|DSC",
        "Dynamic contrast-enhanced MRI was done.|DCE",
        "Maps of K^trans^ were made.|DCE",
        "The Dice similarity coefficient (DSC) was high. DSC rose with size.|",
        "The cat sat on the mat.|"
      })
  void tellsTheKindOfStudy(String text, @Nullable Kind kind) {
    assertThat(Papers.read("m.md", text).kind().orElse(null)).isEqualTo(kind);
  }

  @Test
  void readsTheMethodsOfAWholePaperAndSaysWhere() {
    String paper =
        """
        1. Introduction
        The Patlak model ignores backflux, and DCE-MRI at 1.5 T is noisy.
        2. Materials and Methods
        All scans were made at 3 T. Curves were fitted with
        the Tofts model. Haematocrit was not measured.
        3. Discussion
        The 2CXM has more parameters.
        References
        Parker GJ. A population arterial input function.
        """;
    assertThat(Papers.found(Papers.read("m.txt", paper)))
        .isEqualTo("kinetic_model=M.IC1.004 field_strength=3");
    Entry model = Papers.read("m.txt", paper).entry(Item.KINETIC_MODEL);
    assertThat(model.line()).isEqualTo(5);
    assertThat(model.quote()).isEqualTo("Curves were fitted with the Tofts model.");
    assertThat(Papers.read("m.txt", paper).entry(Item.HAEMATOCRIT).isDenied()).isTrue();
  }

  @Test
  void aUsersRowsComeFirst() throws IOException {
    Path rows =
        Files.writeString(
            folder.resolve("ours.tsv"), "kinetic_model\tM.IC1.005\tour usual Tofts variant\n");
    Manuscript paper = Manuscript.of("m.txt", "We fitted our usual Tofts variant.");
    assertThat(Papers.found(ProseChecklist.of(paper, Vocabulary.with(List.of(rows)))))
        .isEqualTo("kinetic_model=M.IC1.005");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kinetic_model M.IC1.005 words|by tabs",
        "model\tM.IC1.005\twords|no topic",
        "kinetic_model\tM.IC1.077\twords|not a code",
        "kinetic_model\tM.IC1.005\t(words|no regular expression",
        "dose\tphrase\tgave {DOSE}|not defined",
        "dose\tphrase\tgave some|needs one {VALUE}"
      })
  void aFaultyRowIsRefusedWithItsLine(String row, String cause) throws IOException {
    Path rows = Files.writeString(folder.resolve("ours.tsv"), "# Ours\n" + row);
    assertThatThrownBy(() -> Vocabulary.with(List.of(rows)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("ours.tsv:2", cause);
  }
}

package org.perfusionlexicon.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.audit.check.AuditReport;
import org.perfusionlexicon.audit.check.Rule;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.testing.PublicData;

class AuditTest {

  @TempDir private Path folder;

  private AuditReport audit(String name, String text) throws IOException {
    return AuditReport.ofFile(
        Files.writeString(folder.resolve(name), text).toString(),
        Map.of(),
        Tofts.RESOLVER,
        () -> Papers.VOCABULARY);
  }

  private static List<String> graveFindings(AuditReport audit) {
    return audit.findings().stream()
        .filter(finding -> finding.severity() != Rule.Severity.NOTE)
        .map(finding -> finding.rule() + " " + finding.place().line())
        .toList();
  }

  @Test
  void aSoundPipelineReportsAllThatIsRequired() throws IOException {
    AuditReport audit = audit("p.yaml", Tofts.PIPELINE);
    assertThat(graveFindings(audit)).isEmpty();
    // The optimizer, cost, start, data, model, AIF and three parameters.
    assertThat(audit.text()).endsWith("Reported: 9 of 9 required items (100 %).\n");
    assertThat(audit("p.yaml", Tofts.PIPELINE.replaceFirst(" *initial.*\n", "")).reported())
        .isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "G.OP1.001|G.OP1.077|unknown-code 11",
        "G.OP2.001|G.CD1.002|wrong-method 15",
        "001.a,p|001.a,b|blood-for-plasma 17",
        "0.2 /min|0.2 mM|wrong-unit 12",
        "M.IC1.005|M.IC1.004|label-mismatch 17",
        "G.OP1.001|G.OP1.999/simplex|missing-reference 11",
        "G.OP1.001|G.OP1.999/levenberg-marquardt|listed-code-exists 11",
        "G.OP2.001|G.SE.004|obsolete-code 15",
        "Q.OP1.010|max_iteration|unknown-name 13",
        "$fit.Ktrans|$fit.Fp|unknown-name 19",
        "format: 1|format: [1|syntax 2"
      })
  void findsPlantedFaults(String sound, String faulty, String finding) throws IOException {
    assertThat(graveFindings(audit("p.yaml", Tofts.PIPELINE.replace(sound, faulty))))
        .contains(finding);
  }

  @Test
  void theExamplesPass() throws IOException {
    try (Stream<Path> files = Files.list(PublicData.ROOT.resolve("examples/pipelines"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(
                          graveFindings(
                              AuditReport.ofFile(
                                  file.toString(),
                                  Map.of(),
                                  Tofts.RESOLVER,
                                  () -> Papers.VOCABULARY)))
                      .isEmpty());
    }
  }

  @Test
  void findsTheFaultsOfTheLexiconsExample() {
    AuditReport audit =
        AuditReport.ofFile(
            PublicData.path("caplex-xml/caplex_manuscript_para4_sourbron_xml.xml").toString(),
            Map.of(),
            Tofts.RESOLVER,
            () -> Papers.VOCABULARY);
    assertThat(graveFindings(audit))
        .contains(
            "obsolete-code 8",
            "obsolete-code 16",
            "label-mismatch 15",
            "label-mismatch 32",
            "label-mismatch 41",
            "label-mismatch 43",
            "label-mismatch 45",
            "missing-input 20",
            "blood-for-plasma 28",
            "other-unit 32",
            "other-unit 9",
            "missing-link 24",
            "unreported 6",
            "wrong-type 39",
            "unbalanced-equation 64");
    // 18 attributes, and 4 terms of equations.
    assertThat(audit.findings())
        .filteredOn(finding -> finding.rule() == Rule.OBSOLETE_CODE)
        .hasSize(18 + 4);
    assertThat(audit.text())
        .contains(
            "G.SE.004 is an obsolete code. Write G.SE2.001", "derived-parameter", "other-name");
  }

  @Test
  void findsFaultsOfXmlThatTheExampleLacks() throws IOException {
    assertThat(
            graveFindings(
                audit(
                    "p.xml",
                    """
                    <Pipeline>
                      <Process value="Optimization" code="G.MI1.002">
                        <Process value="Threshold" code="G.SE2.002"/>
                        <Process value="Simplex" code="G.OP1.999"/>
                        <InputQuantity value="Repetition time" code="Q.MS1.006" unit="mM"/>
                      </Process>
                      <Process value="Echo time" code="Q.MS1.005"/>
                    </Pipeline>\
                    """)))
        .containsExactly("wrong-method 3", "missing-reference 4", "wrong-unit 5", "wrong-method 7");
  }

  @Test
  void readsNoEntity() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "Q.XX1.001");
    AuditReport audit =
        audit(
            "p.xml",
            "<?xml version='1.0'?><!DOCTYPE Pipeline [<!ENTITY e SYSTEM '"
                + other.toUri()
                + "'>]><Pipeline><SetEqual>&e;</SetEqual></Pipeline>");
    assertThat(audit.text()).contains("DOCTYPE").doesNotContain("Q.XX1");
    assertThat(graveFindings(audit("p.xml", "<Pipeline>\n<Process></Pipeline>")))
        .containsExactly("syntax 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "We used the Tofts model (M.IC1.005).|label-mismatch",
        "We used the **extended Tofts** model ([M.IC1.004](https://example.org)).|label-mismatch",
        "It was fitted by Levenberg-Marquardt (G.OP1.001).|unreported",
        "It was fitted by G.OP1.077.|unknown-code",
        "We used a simplex (G.OP1.999).|missing-reference",
        "Ktrans (Q.PH1.008) was 0.2 mM.|wrong-unit",
        "The ETM (M.IC1.005) took the aorta (Q.IC1.001.[a,b]).|blood-for-plasma"
      })
  void findsFaultsInProse(String text, String rule) throws IOException {
    assertThat(graveFindings(audit("m.md", text))).contains(rule + " 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "The Tofts model and the Patlak model (M.IC1.004, M.IC1.006) were compared.",
        "We used the extended form of the Tofts model (M.IC1.005).",
        "T1 came from variable flip angles (P.NR1.001).",
        "Blood flow (Q.PH1.003) was 50 mL/100 g/min.",
        "We used a simplex (G.OP1.999) as Nelder et al. describe.",
        "A model-based, linear model with a fixed value gave the mean (M.D. Smith, P.O. Box 1.001)."
      })
  void findsNoErrorInSoundProse(String text) throws IOException {
    AuditReport audit = audit("m.txt", text);
    assertThat(audit.passes()).as(audit.text()).isTrue();
  }

  @Test
  void countsWhatAPaperReportsAndWarnsOfTheRest() throws IOException {
    AuditReport audit =
        audit(
            "m.txt",
            "The extended Tofts model was fitted by Levenberg–Marquardt, with starting values from"
                + " a linear fit. An AIF was used. Haematocrit was not measured.");
    // The model, the optimizer and its start, of the checklist's 14 items and that start.
    assertThat(audit.text())
        .contains("3 of 15 required", "no method was recognised", "there was no haematocrit")
        .doesNotContain("erratum");
    assertThat(graveFindings(audit("m.txt", "The cat sat."))).containsExactly("not-recognised 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TR/TE = 4/2 s",
        "TR/TE = 2/4 ms",
        "a haematocrit of 0.42 %",
        "TR = 4 s and a temporal resolution of 2 s",
        "100 mmol/kg of gadobutrol"
      })
  void flagsImpossibleValues(String words) throws IOException {
    assertThat(graveFindings(audit("m.txt", "DCE-MRI used " + words + ".")))
        .contains("bad-value 1");
  }

  @Test
  void theManualListsEveryRule() throws IOException {
    String manual = Files.readString(PublicData.ROOT.resolve("docs/audit.md"));
    assertThat(
            Pattern.compile("(?m)^\\| `([a-z-]+)` \\| (error|warning|note) ")
                .matcher(manual)
                .results()
                .map(row -> row.group(1) + " " + row.group(2)))
        .containsExactlyElementsOf(
            Arrays.stream(Rule.values()).map(rule -> rule + " " + rule.severity()).toList());
    assertThat(Arrays.stream(Rule.values()).map(Rule::name))
        .containsAll(Arrays.stream(Problem.Rule.values()).map(Problem.Rule::name).toList());
  }
}

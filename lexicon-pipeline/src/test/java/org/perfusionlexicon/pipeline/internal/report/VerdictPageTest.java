package org.perfusionlexicon.pipeline.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.pipeline.Arguments;
import org.perfusionlexicon.pipeline.Cohort;
import org.perfusionlexicon.pipeline.WriteOption;

/** The verdict and the flags in a run's report, and a cohort's report, in a real browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class VerdictPageTest {
  private static final Vector TIMES =
      Vector.of(IntStream.range(0, 40).mapToDouble(i -> 4.0 * i).toArray(), "s");

  private Browser browser;
  private Studies studies;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    browser = new Browser(folder.resolve("profile"));
    studies = new Studies(folder);
  }

  @AfterEach
  void nothingWentWrong() {
    assertThat(browser.complaints()).isEmpty();
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static double plasma(double time) {
    return time < 20 ? 0 : 4 * Math.exp(-(time - 20) / 10) + Math.exp(-(time - 20) / 400);
  }

  /** A table of the AIF, and of tissues that are these multiples of it. */
  private Path table(String name, String headings, double... shares) throws IOException {
    StringBuilder text = new StringBuilder("t [s]," + headings + "\n");
    for (double time : TIMES.toArray()) {
      text.append(time);
      Arrays.stream(shares).forEach(share -> text.append(',').append(share * plasma(time)));
      text.append('\n');
    }
    return studies.text(name, text.toString());
  }

  private String coloured() throws InterruptedException {
    return browser.evaluate(
        "(data => [0, 4, 8].map(i => +(data[i] !== data[i +"
            + " 2])).join(''))(document.querySelector('.picture"
            + " canvas').getContext('2d').getImageData(0, 0, 3, 1).data)");
  }

  private void toggle(String label) throws InterruptedException {
    browser.evaluate(
        "String([...document.querySelectorAll('.toggles label')].find(label => label.textContent"
            + " === '"
            + label
            + "').click())");
  }

  @Test
  void theVerdictHeadsTheReportAndVoxelsCanBeHidden() throws Exception {
    // The first voxel is sound, the second needs a vp above 1, and the third is noise about a
    // trace.
    Image series =
        Image.ofCurves(
            Geometry.of(3, 1, 1),
            TIMES,
            Unit.MILLIMOLAR,
            voxel ->
                Arrays.stream(TIMES.toArray())
                    .map(
                        time ->
                            voxel == 2
                                ? 0.002 * plasma(time) + 0.02 * Math.cos(time * Math.PI / 4)
                                : (0.1 + 1.4 * voxel) * plasma(time))
                    .toArray());
    browser.open(
        studies.report(
            "run",
            Arguments.pipeline(
                    "dce",
                    "model=PM",
                    "dose=0.01 mmol/kg",
                    "aif=" + table("aif.csv", "aif [mM]", 1))
                .with("concentration", series)));
    assertThat(browser.text("main > :first-child"))
        .startsWith("Verdict: look into aif")
        .contains("0.01 mmol/kg");
    assertThat(browser.text("#flags tbody")).startsWith("vp at upper bound serious 1 ");
    assertThat(coloured()).isEqualTo("111");
    toggle("Hide doubtful voxels");
    assertThat(coloured()).isEqualTo("101");
    toggle("Hide voxels that do not enhance");
    assertThat(coloured()).isEqualTo("100");
  }

  @Test
  void aCohortKeepsItsCurvesApartAndHasOneReport() throws Exception {
    table("plasma.csv", "aif [mM]", 1);
    table("curves.csv", "artery [mM],muscle [mM]", 0.6, 0.02);
    Path subjects =
        studies.text(
            "subjects.csv",
"""
subject,concentration,aif,dose
<i>a#1,curves.csv,plasma.csv,0.06 mmol/kg
b,curves.csv,plasma.csv,0.01 mmol/kg
""");
    Cohort cohort =
        Arguments.pipeline("dce", "model=PM")
            .cohort(subjects, studies.folder().resolve("cohort"), WriteOption.REPORT);
    assertThat(cohort.runAll()).isEmpty();
    assertThat(
            Files.readAllLines(cohort.resultTable()).stream()
                .filter(line -> line.matches("b,.*,vp,.*")))
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                cells[5]
                    + " "
                    + Math.round(Double.parseDouble(cells[11]))
                    + " "
                    + cells[17]
                    + " "
                    + cells[18])
        .containsExactly("artery 60 bad aif", "muscle 2 bad aif");

    browser.open(cohort.report().orElseThrow());
    assertThat(browser.text("#subjects tbody")).startsWith("<i>a#1 good ").contains(" b bad ");
    assertThat(browser.evaluate("document.querySelector('#subjects a').href"))
        .endsWith("/cohort/%3Ci%3Ea%231/report.html");
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('#aifs .subject')].map(path =>"
                    + " path.classList.contains('doubted')).join()"))
        .isEqualTo("false,true");
    assertThat(browser.text("#cohort-results thead"))
        .isEqualToIgnoringWhitespace("Subject artery muscle");
  }
}

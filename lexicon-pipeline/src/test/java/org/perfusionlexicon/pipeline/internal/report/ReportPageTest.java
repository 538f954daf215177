package org.perfusionlexicon.pipeline.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Mask;

/** Reports as a reader meets them, in a real browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReportPageTest {
  private Browser browser;
  private Studies studies;
  private Path line;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    browser = new Browser(folder.resolve("profile"));
    studies = new Studies(folder);
    line = studies.text("line.yaml", Studies.LINE);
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

  @Test
  void aClickShowsThatVoxelWithItsFit() throws Exception {
    Geometry grid = Studies.axial(5, 4, 3);
    Path mask =
        studies.image("mask", Mask.of(grid, voxel -> voxel != grid.index(0, 0, 1)).toImage());
    browser.open(
        studies.report(
            "small", line, "data=" + studies.image("lines", Studies.lines(grid)), "mask=" + mask));
    assertThat(browser.text(".frame .left") + browser.text(".frame .top")).isEqualTo("RA");
    assertThat(
            Double.parseDouble(
                browser.evaluate(
                    "(box => box.width /"
                        + " box.height)(document.querySelector('.picture').getBoundingClientRect())")))
        .isCloseTo(10.0 / 12, within(0.01));

    // The top left is the patient's right and front: the last voxel of the middle slice.
    browser.click(".picture", 0.1, 0.1);
    assertThat(browser.text(".voxel"))
        .startsWith("Voxel (5, 4, 2)")
        .containsPattern(" a 40 ± .* b 7 ± ")
        .doesNotContain("nearest");
    assertThat(
            browser.evaluate(
                "document.querySelectorAll('.voxel .series.points, .voxel .series.fit').length"))
        .isEqualTo("2");

    browser.click(".picture", 0.9, 0.9);
    assertThat(browser.text(".voxel"))
        .startsWith("Voxel (1, 1, 2)")
        .contains("outside the mask")
        .doesNotContain("±");

    browser.click("input[name=slice]", 0.99, 0.5);
    assertThat(browser.text(".voxel")).startsWith("Voxel (1, 1, 3)").contains(" a 41 ± ");
    assertThat(browser.text("#regions tbody")).startsWith("mask 59 ");
    assertThat(browser.text("#pipeline")).contains("G.OP2.001");
    assertThat(browser.text("#methods")).contains("Levenberg");
  }

  @Test
  void aLargeStudyShowsTheNearestKeptVoxelAndSaysSo() throws Exception {
    browser.open(
        studies.report(
            "large",
            line,
            "data=" + studies.image("many", Studies.lines(Studies.axial(100, 100, 1)))));
    assertThat(browser.text(".footnote")).contains("one voxel in each 2 × 2 square, 2,500 in all");
    browser.click(".picture", 0.015, 0.005);
    assertThat(browser.text(".voxel"))
        .startsWith("Voxel (100, 100, 1)")
        .contains("2 mm from (99, 100, 1)", " a 10000 ± ");
  }

  @Test
  void hostileNamesStayText() throws Exception {
    String hostile =
        "</script><script>document.title='broken'</script><img src=x onerror=alert(1)><!--";
    Path table =
        studies.text("curves.csv", "x," + hostile + ",plain\n0,1,0\n1,3,1\n2,5,2\n3,7,3\n");
    browser.open(studies.report("table", line, "data=" + table));
    assertThat(browser.text("#curves article"))
        .startsWith(hostile)
        .containsPattern(" a 2 ± .* b 1 ± ");
    assertThat(browser.evaluate("document.title")).startsWith("A line </title><script>");
    assertThat(
            browser.evaluate(
                "[document.scripts.length, document.images.length,"
                    + " document.querySelectorAll('article .series.fit').length]"))
        .isEqualTo("2,0,2");
  }

  @Test
  void singleValuesMakeAReportToo() throws Exception {
    Path pipeline =
        studies.text(
            "peak.yaml",
            """
            format: 1
            steps:
              peak: {process: G.CD1.002, data: "[1, 4.5, 2] mM"}
            outputs:
              peak: $peak
            """);
    browser.open(studies.report("single", pipeline));
    assertThat(browser.text("#values")).contains("peak 4.5 mM");
  }
}

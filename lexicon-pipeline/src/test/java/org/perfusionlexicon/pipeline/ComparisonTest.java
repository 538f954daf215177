package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.pipeline.Comparison.Difference;

/** Comparing analyses, and making a pipeline of a paper. */
class ComparisonTest {
  private static final Lexicon LEXICON = Arguments.LEXICON;
  private static final Geometry GRID = Geometry.of(4, 1, 1);

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Runs a step whose map is 100 times the voxel's number, over a reference. */
  private String scaled(String reference) {
    Path out = folder.resolve("by" + reference);
    LEXICON
        .parse(
            """
            format: 1
            inputs:
              values: {quantity: Q.GE1.002}
              regions: {quantity: Q.SE1.003}
            steps:
              scaled: {process: P.EX1.999/normalize, value: $values, reference: %s}
            outputs: {scaled: $scaled}
            report: {regions: $regions}
            """
                .formatted(reference))
        .with("values", Image.ofScalars(GRID, Unit.ONE, voxel -> 100 * (voxel + 1)))
        .with("regions", Image.ofScalars(GRID, Unit.ONE, voxel -> voxel < 2 ? 1 : 2))
        .runInto(out)
        .close();
    return out.toString();
  }

  @Test
  void twoRunsDifferInTheirSettingAndByRegion() {
    Comparison comparison = LEXICON.diff(scaled("2"), scaled("1"));
    assertThat(comparison.differences())
        .singleElement()
        .satisfies(one -> assertThat(List.of(one.a(), one.b())).containsExactly("2", "1"));
    // The second less the first is 50, 100, 150 and 200.
    assertThat(comparison.maps())
        .extracting(map -> map.region() + " " + map.medianDifference())
        .containsExactly("all 125.0", "1 75.0", "2 175.0");
    assertThat(comparison.maps().get(0).absolute95()).isCloseTo(192.5, within(1e-9));
  }

  @Test
  void stepNamesAndUnitsAreNoDifference() throws IOException {
    String fit =
        """
        format: 1
        inputs: {tissue: {quantity: Q.IC1.001.t}, aif: {quantity: "Q.IC1.001.a,p"}}
        steps:
          %1$s:
            process: G.MI1.002
            optimizer: {cost: {data: $tissue, model: {process: %2$s, Ta: %3$s}}}
        outputs: {Ktrans: $%1$s.Ktrans}
        """;
    String first = write("a.yaml", fit.formatted("fit", "ETM", "2 s")).toString();
    String same = write("b.yaml", fit.formatted("other", "M.IC1.005", "2000 ms")).toString();
    String later = write("c.yaml", fit.formatted("fit", "ETM", "fit")).toString();
    String simpler = write("d.yaml", fit.formatted("fit", "TM", "3 s")).toString();
    assertThat(LEXICON.diff(first, same).isSame()).isTrue();
    assertThat(LEXICON.diff(first, later).differences())
        .extracting(Difference::b)
        .containsExactly("estimated");
    assertThat(LEXICON.diff(first, simpler).differences())
        .extracting(Difference::b)
        .containsExactly("M.IC1.004 (Tofts Model)", "3 s");
  }

  @Test
  void aPipelineMadeFromAPaperDoesWhatItSaysAndMarksTheGaps() throws IOException {
    Path paper =
        write(
            "paper.txt",
            "DCE-MRI had TR = 4 ms. We fitted the Patlak model\u2028steps: by trust-region least"
                + " squares, with Parker's AIF and a haematocrit of 40 %.");
    String pipeline = LEXICON.pipelineFromPaper(paper);
    assertThat(pipeline)
        .contains("# flip_angle: NOT FOUND", "# \"DCE-MRI had TR = 4 ms.\"\n    default: 4 ms");
    assertThat(LEXICON.diff(paper.toString(), write("p.yaml", pipeline).toString()).differences())
        .isNotEmpty()
        .allMatch(difference -> difference.a().equals("not found"));
  }

  @Test
  void aDscPaperSetsItsDeconvolutionAndLeakage() throws IOException {
    Path paper =
        write(
            "paper.txt",
            "DSC data (TE = 30 ms) were deconvolved by cSVD, with no leakage correction.");
    Audit audit =
        LEXICON.audit(write("p.yaml", LEXICON.pipelineFromPaper(paper)).toString(), Map.of());
    assertThat(audit.text())
        .containsPattern("deconvolution +G.DE2.999/truncated-svd, G.DI1.002")
        .containsPattern("leakage +not found")
        .containsPattern("TE +30 ms");
  }

  @Test
  void aModelThatCannotBeRunIsNotReplacedInSilence() throws IOException {
    String pipeline =
        LEXICON.pipelineFromPaper(
            write("paper.txt", "DCE curves were fitted with the Brix model."));
    Path curve = write("c.csv", "time [s],c [mM]\n0,0\n1,1\n2,3\n3,2\n4,2\n");
    assertThatThrownBy(
            () -> LEXICON.parse(pipeline).with("concentration", curve).with("aif", curve).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("model");
    assertThatThrownBy(() -> LEXICON.pipelineFromPaper(write("cat.txt", "The cat sat.")))
        .hasMessageContaining("not recognised");
  }
}

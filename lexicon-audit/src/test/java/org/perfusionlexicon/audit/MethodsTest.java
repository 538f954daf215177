package org.perfusionlexicon.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.methods.Analysis;
import org.perfusionlexicon.audit.methods.Links;
import org.perfusionlexicon.audit.methods.Methods;

class MethodsTest {
  @TempDir private Path folder;

  private String methods(String pipeline) throws IOException {
    Analysis analysis =
        Analysis.ofFile(Files.writeString(folder.resolve("p.yaml"), pipeline), Map.of());
    return analysis
        .methods(analysis.dryRun(Tofts.RESOLVER).resolution().orElseThrow(), List.of())
        .markdown();
  }

  private static String paragraph(String markdown) {
    return markdown.lines().toList().get(2).replaceAll("\\[([^\\[\\]]*)]\\(https[^)]*\\)", "$1");
  }

  @Test
  void tellsAFitWithItsSettings() throws IOException {
    String text = methods(Tofts.PIPELINE);
    assertThat(paragraph(text))
        .contains(
            "The extended Tofts model (M.IC1.005 [2]; by default, arterial delay time = 0 s) was"
                + " fitted",
            "to estimate Ktrans, ve and vp",
            "Ktrans from 0 to 5 /min; ve and vp from 0 to 100 mL/100mL",
            "were Ktrans = 0.2 /min, ve = 20 mL/100mL and vp = 2 mL/100mL",
            "(Q.OP1.010) of 200.");
    assertThat(text)
        .contains(
            "[M.IC1.005](https://osipi.github.io/OSIPI_CAPLEX/perfusionModels/#ETM)",
            "| 200 | pipeline |",
            "| 0 s | default |");
  }

  @Test
  void textNeverBecomesMarkup() {
    String text =
        new Methods("<b>a</b> [x](y) _z_ | !M.IC1.005\n# b", List.of(), List.of(), List.of())
            .markdown();
    assertThat(paragraph(text))
        .isEqualTo("\\<b\\>a\\</b\\> [x]\\(y) \\_z\\_ \\| \\!M.IC1.005 \\# b");
  }

  @Test
  void aPipelineWithErrorsGetsNoText() throws IOException {
    assertThatThrownBy(() -> methods(Tofts.PIPELINE.replace("a,p", "a,b")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs 'aif'");
  }

  @Test
  void everyCodeHasAnAnchor() {
    assertThat(Catalogue.entries())
        .allSatisfy(
            entry ->
                assertThat(Links.of(entry.code()).orElseThrow())
                    .matches("https://[^ ()]+/#[^ ()]+"));
  }
}

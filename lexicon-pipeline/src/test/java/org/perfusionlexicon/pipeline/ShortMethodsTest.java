package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The short text, read as anyone's paper, must tell what its analysis did. */
class ShortMethodsTest {
  @TempDir private Path folder;

  static Stream<String> analyses() {
    return Stream.concat(
        Lexicon.recipes().stream()
            .map(name -> name.equals("fit") ? "fit model=ETM aif=a.csv" : name),
        Stream.of(
            "dce signal=s.nii vfa=v.nii aif_mask=m.nii tr=4ms flip=14deg r1=4.5/s/mM dt=3s"
                + " t1_blood=1440ms",
            "dce model=auto aif_blood=M.IC2.001 hct=0.4 t1=1.2s",
            "dce concentration=c.nii aif_blood=M.IC2.003 dose=0.05mmol/kg model=2CXM delay=fit",
            "dce concentration=c.nii aif=a.csv optimizer=G.OP1.999/gauss-newton",
            "dce signal=s.nii vfa=v.nii fit_to=signal motion=rigid tr=4ms flip=14deg r1=4.5/s/mM",
            "dce signal=s.nii aif_mask=m.nii aif_scale=dose dose=0.1mmol/kg per=region"
                + " regions=r.nii",
            "dce concentration=c.nii reference=r.csv model=M.IC1.999/reference-tissue",
            "dsc method=gcv leakage=M.LC1.002 te=30ms dt=1.5s",
            "dsc method=csvd signal=a.nii signal2=b.nii te=7ms te2=31ms aif_mask=m.nii",
            "dsc method=model concentration=c.nii aif=a.csv",
            "dsc method=svd sequence=SE leakage=none"));
  }

  private static List<String> answers(Audit audit) {
    return Stream.concat(
            audit.kind().stream(),
            audit.checklist().stream().map(item -> item.item() + item.codes() + item.value()))
        .toList();
  }

  private void assertReadsBack(String name, Map<String, ?> arguments) throws IOException {
    String text = Arguments.LEXICON.describe(name, arguments).shortMethods();
    Path paper = Files.writeString(folder.resolve("short.md"), text);
    Audit prose = Arguments.LEXICON.audit(paper.toString(), Map.of());
    Audit plan = Arguments.LEXICON.audit(name, arguments);
    assertThat(answers(prose)).as(name + arguments).containsExactlyElementsOf(answers(plan));
    assertThat(
            Stream.concat(prose.findings().stream(), plan.findings().stream())
                .filter(finding -> finding.severity() == Finding.Severity.ERROR))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void givesTheChecklistOfItsPipeline(String words) throws IOException {
    List<String> parts = List.of(words.split(" ", -1));
    assertReadsBack(parts.get(0), Arguments.of(parts.stream().skip(1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,2,4,6,8,10", "0,2,4,6,16,26"})
  void givesTheChecklistOfItsRunAndStatesTheFrames(String times) throws IOException {
    String[] t = times.split(",", -1);
    String curve = "time [s],c [mM]\n%s,0\n%s,1\n%s,3\n%s,2\n%s,2\n%s,1\n".formatted((Object[]) t);
    Path data = Files.writeString(folder.resolve("c.csv"), curve);
    Path out = folder.resolve("out");
    Arguments.pipeline("dce", "concentration=" + data, "aif=" + data, "delay=1 s")
        .runInto(out)
        .close();
    Files.delete(data);
    assertReadsBack(out.toString(), Map.of());
    assertThat(Arguments.LEXICON.describe(out.toString(), Map.of()).methods())
        .isEqualTo(Files.readString(out.resolve("methods.md")))
        .contains(
            "6 frames",
            times.endsWith("10") ? "resolution of 2 s." : "(from 2 to 10 s)",
            "| 1 s | given |")
        .doesNotContain("verbosity");
  }

  @Test
  void citesTheModelAndTheAif() {
    Description description = Arguments.LEXICON.describe("dce", Map.of("aif_blood", "M.IC2.001"));
    assertThat(description.shortMethods()).contains("Tofts PS. Modeling tracer", "Parker GJ");
    assertThat(description.bibtex())
        .contains(
            """
            @article{tofts1997,
              author = {Tofts, P. S.},
              title = {{Modeling tracer kinetics in dynamic Gd-DTPA MR imaging}},
              journal = {J Magn Reson Imaging},
              year = {1997},
              volume = {7},
              pages = {91--101},
              doi = {10.1002/jmri.1880070113}
            }
            """,
            "Parker, G. J. and Roberts, C. and Macdonald, A. and others");
  }

  @Test
  void aRecipesConstantIsNotCalledGiven() {
    assertThat(Arguments.LEXICON.describe("dsc", Map.of()).methods())
        .contains("| falling | pipeline |")
        .doesNotContain("| given |");
  }

  @Test
  void theSchemaValidXmlSaysWhatItLeavesOut() throws IOException {
    Description description = Arguments.LEXICON.describe("dce", Map.of("aif_blood", "M.IC2.001"));
    String xml = description.schemaValidXml();
    assertThat(xml)
        .contains("\"Optimisation\"", "M.IC1.005", "in 1/min")
        .doesNotContain("unit=\"1/min", "P.BL1.001");
    assertThat(String.join("\n", description.omittedFromSchemaValidXml()))
        .contains("P.BL1.001", "P.BL2.003");
  }
}

package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.engine.document.Json;
import org.yaml.snakeyaml.Yaml;

/** The audit, the methods text, the XML and the schema, on the recipes. */
class RecipeDescriptionsTest {
  @TempDir private Path folder;

  private static Description describe(Object name, String... arguments) {
    return Arguments.LEXICON.describe(name.toString(), Arguments.of(Stream.of(arguments)));
  }

  private static Audit audit(Object name, String... arguments) {
    return Arguments.LEXICON.audit(name.toString(), Arguments.of(Stream.of(arguments)));
  }

  private static String paragraph(String markdown) {
    return markdown.lines().toList().get(2).replaceAll("\\[([^\\[\\]]*)]\\(https[^)]*\\)", "$1");
  }

  @ParameterizedTest
  @MethodSource("org.perfusionlexicon.pipeline.Lexicon#recipes")
  void recipesPass(String recipe) {
    assertThat(audit(recipe).text()).contains("0 errors, 0 warnings");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dce",
        "dce model=auto aif_blood=M.IC2.001",
        "dce signal=s.nii vfa=v.nii model=2CXM delay=fit skip_frames=2",
        "dsc",
        "dsc method=gcv leakage=M.LC1.002",
        "dsc method=csvd threshold=0.05 signal=a.nii signal2=b.nii reference=r.nii",
        "dsc method=model signal=a.nii aif=a.csv r2=44/s/mM",
        "t1",
        "t1 model=IR recovery=r.nii",
        "describe",
        "fit formula=a*exp(-k*x)",
        "fit model=ETM aif=a.csv"
      })
  void exportsAndMethodsReadBackClean(String arguments) throws IOException {
    String[] words = arguments.split(" ", -1);
    Description description = describe(words[0], Arrays.copyOfRange(words, 1, words.length));
    assertThat(audit(Files.writeString(folder.resolve("a.xml"), description.xml())).findings())
        .allMatch(finding -> finding.severity() == Finding.Severity.NOTE);
    Audit prose = audit(Files.writeString(folder.resolve("a.md"), description.methods()));
    assertThat(prose.passes()).as(prose.text()).isTrue();
  }

  @Test
  void notesADefaultHaematocrit() {
    assertThat(audit("dce").text()).containsPattern("Q.PH1.012.*default, 0.45.*left-to-default");
    assertThat(audit("dce", "hct=0.4").text()).doesNotContain("Q.PH1.012");
    assertThat(audit("dce", "hct=45").text()).containsPattern("is 45.*wrong-unit");
    assertThat(audit("dce", "hct=-1").text()).containsPattern("cannot be -1.*bad-value");
  }

  @Test
  void tellsTheStepsInOrderAndCitesWhatIsUnlisted() {
    String text =
        describe("dce", "signal=s.nii", "vfa=v.nii", "aif_mask=m.nii", "t1_blood=1440 ms")
            .methods();
    assertThat(paragraph(text))
        .containsSubsequence(
            "variable flip angle",
            "For the AIF, native T1 was set to 1440 ms",
            "P.BA2.999/bolus-window [4]",
            "converted to concentration",
            "haematocrit of 0.45 (default)",
            "was fitted")
        .doesNotContain("P.NR1.001", "as_blood", "{", "«");
    assertThat(text).containsPattern("\n4\\. .*Carroll");
  }

  @Test
  void aRunAndItsRecordTellTheSameAndNameNoFile() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("Jane_Doe.csv"), "x,a,b\n0,1,2\n1,3,3\n2,5,4.1\n3,7.1,5\n");
    Path out = folder.resolve("out");
    Arguments.pipeline("fit", "data=" + data, "formula=m*x+c").runInto(out).close();
    String text = Files.readString(out.resolve("methods.md"));
    Files.delete(data);
    assertThat(describe(out).methods())
        .isEqualTo(text)
        .contains("y = m\\*x+c", "Of 2 curves analysed, none failed.")
        .doesNotContain("Jane");
    assertThat(Files.readString(out.resolve("run.json"))).doesNotContain("methods.md");
    assertThat(audit(out).text()).contains("0 errors, 0 warnings");
    assertThat(describe(out).xml()).contains("m*x+c").doesNotContain("Jane");
  }

  @Test
  void doesNotTellAResultThatNothingUses() {
    assertThat(paragraph(describe("dsc", "method=model", "leakage=none").methods()))
        .contains("Time to peak ran from", "Blood flow, blood volume, mean transit time")
        .doesNotContain("area under", "area-ratio", "were scaled");
    assertThat(paragraph(describe("dsc", "hct_factor=0.73").methods()))
        .contains("haematocrit factor of 0.73");
  }

  @ParameterizedTest
  @MethodSource("org.perfusionlexicon.pipeline.Lexicon#recipes")
  void theSchemaTakesTheRecipe(String name) {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(Arguments.LEXICON.reference().schema());
    assertThat(
            schema.validate(
                Json.pretty(new Yaml().<Object>load(Reference.recipeSource(name))),
                InputFormat.JSON))
        .isEmpty();
  }
}

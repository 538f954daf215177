package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.perfusionlexicon.pipeline.DceStudy.curve;
import static org.perfusionlexicon.pipeline.DceStudy.sampled;
import static org.perfusionlexicon.pipeline.DceStudy.tofts;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.DocReader;
import org.perfusionlexicon.io.DataFiles;
import org.perfusionlexicon.support.TextFiles;

/** Every remark on a voxel is kept, by parameter, whichever way the voxel was fitted. */
class FlagsTest {
  private static final double[] PLASMA = DceStudy.plasma(5);

  /** A sound voxel; one with vp below zero; one with ve above 1 as well; and one that fails. */
  private static Pipeline study() {
    return DceStudy.fromConcentration(
            tofts(PLASMA, 0.3, 0.3, 0.05),
            tofts(PLASMA, 0.3, 0.3, -0.02),
            tofts(PLASMA, 0.3, 3, -0.05),
            sampled(frame -> Double.NaN))
        .with("aif", curve(PLASMA));
  }

  @ParameterizedTest
  @ValueSource(strings = {"model=ETM", "initial={Ktrans: 0.2 /min, ve: 20 %, vp: 2 %}"})
  void noRemarkHidesAnother(String setting) {
    Run run = study().withAll(Arguments.of(Stream.of(setting))).run();
    assertThat(run.flags(0)).isEmpty();
    assertThat(run.flags(1))
        .containsExactly(new Flag("vp at lower bound", Flag.Kind.MINOR, Status.ON_BOUND));
    assertThat(run.flags(2))
        .extracting(Flag::name)
        .containsExactly("ve at upper bound", "vp at lower bound");
    assertThat(run.flags(3)).containsExactly(Flag.of(Status.NOT_FINITE));
    assertThat(run.flagCounts().values()).containsExactly(1, 1, 2);
    assertThat(run.status(2)).isEqualTo(Status.ON_BOUND);
  }

  @Test
  void theChosenModelPassesItsFlagsOnAndALowerBoundAboveZeroIsSerious() {
    assertThat(study().with("model", "auto").with("candidates", "[TM, ETM]").run().flags(2))
        .extracting(Flag::name)
        .contains("ve at upper bound");
    assertThat(study().with("lower", "{vp: 1 %}").run().flags(1))
        .containsExactly(new Flag("vp at lower bound", Flag.Kind.SERIOUS, Status.ON_BOUND));
  }

  @Test
  void doubtsAboutT1AreToldApart() {
    double[] signal = DceStudy.signal(tofts(PLASMA, 0.3, 0.3, 0.05), 7);
    Image t1 = Image.ofScalars(Geometry.of(3, 1, 1), Unit.SECOND, voxel -> voxel == 0 ? 7 : 1);
    Run run =
        DceStudy.fromSignal(signal, signal, signal).with("t1", t1).with("aif", curve(PLASMA)).run();
    assertThat(run.flags(0)).extracting(Flag::kind).containsExactly(Flag.Kind.T1);
  }

  @Test
  void theSidecarNamesTheBitsOfTheMap(@TempDir Path folder) {
    study().runInto(folder).close();
    Map<String, Doc> bits =
        DocReader.read(TextFiles.read(folder.resolve("flags.json")), "").section("Bits");
    assertThat(bits).containsKey("Ktrans at upper bound");
    int both =
        Stream.of("ve at upper bound", "vp at lower bound")
            .mapToInt(name -> Integer.parseInt(bits.get(name).text()))
            .sum();
    assertThat(DataFiles.read(folder.resolve("flags.nii.gz")).image().read(0, 2))
        .isDeepEqualTo(new double[][] {{0}, {both}});
  }
}

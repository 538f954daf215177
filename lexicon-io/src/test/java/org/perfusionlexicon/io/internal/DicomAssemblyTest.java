package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.io.DataFiles;

class DicomAssemblyTest extends DicomTestBase {
  private void study(String kind, IntPredicate keep) {
    IntStream.range(0, 9)
        .filter(keep)
        .forEach(
            i -> {
              int t = i / 3;
              int z = i % 3;
              int instance =
                  switch (kind) {
                    case "time first" -> 3 * z + t;
                    case "at random" -> i * 7 % 9;
                    default -> i;
                  };
              save(
                  DicomBytes.slice(instance + 1, z, 10 * z + t)
                      .put(
                          TIME,
                          "TM",
                          120_000 + (4 * t + (kind.equals("stamped per slice") ? 2 - z : 0))));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"slice first", "time first", "at random", "stamped per slice"})
  void theArrayIsTheSameHoweverFilesAreNumbered(String kind) {
    study(kind, i -> true);
    write("README.txt", "other files are passed over");
    save(new DicomBytes().put(0x00041130, "CS", "DICOMDIR"));
    Dataset read = read("");
    assertThat(read.image().read(0, 2, 5))
        .isEqualTo(new double[][] {{0, 1, 2}, {10, 11, 12}, {21, 22, 23}});
    assertThat(times(read)).containsExactly(0, 4, 8);
    assertThat(read.image().geometry().placement().affine())
        .containsExactly(-1.0, 0.0, 0.0, -10.0, 0.0, -2.0, 0.0, -20.0, 0.0, 0.0, 3.0, 0.0);
    assertThat(read.files()).hasSize(9);
  }

  @Test
  void aSecondCopyOfTheFilesChangesNothing() {
    study("", i -> true);
    study("", i -> i < 5);
    assertThat(read("").image().read(0)[0]).containsExactly(0, 1, 2);
  }

  @Test
  void aMissingFileIsNamed() {
    study("", i -> i != 4);
    refusal("").hasMessageContainingAll("missing", "slice 2 of 3", "instance 5");
  }

  @Test
  void aMissingSliceOfOneVolumeIsNamed() {
    IntStream.of(0, 1, 3).forEach(z -> save(DicomBytes.slice(z + 1, z, 0)));
    refusal("").hasMessageContaining("gap of 6 mm after slice 2");
  }

  @Test
  void aMissingVolumeIsNamed() {
    IntStream.of(1, 2, 4, 5)
        .forEach(t -> save(DicomBytes.slice(t, 0, 0).put(TRIGGER, "DS", 1000 * t)));
    refusal("").hasMessageContainingAll("after volume 2", "instance 3");
  }

  @Test
  void twoSeriesAreListedAndOneCanBePicked() {
    study("", i -> true);
    IntStream.range(0, 3)
        .forEach(z -> save(DicomBytes.slice(z + 1, z, 70).put(SERIES, "IS", 7).put(FLIP, "DS", 2)));
    refusal("")
        .hasMessageContainingAll(
            "series 1: 9 files", "series 7: 3 files", "flip 2 deg", ".series=N")
        .hasMessageNotContaining("Doe");
    assertThat(read("", 7).image().read(0)[0]).containsExactly(70);
    refusal("", 8).hasMessageContaining("no series 8");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void phaseImagesAreNeverMixedIn(int series) {
    save(DicomBytes.slice(1, 0, 5));
    save(
        DicomBytes.slice(2, 0, 900)
            .put(SERIES, "IS", series)
            .put(0x00080008, "CS", "ORIGINAL\\PRIMARY\\P"));
    refusal("").hasMessageContainingAll("magnitude", "phase", ".series=");
    assertThat(read("", 1).image().read(0)[0]).containsExactly(5);
  }

  @Test
  void theEchoesOfOneVolumeFormOneInput() {
    Dataset read = dynamic(3, (t, file) -> file.put(TE, "DS", 30 - 10 * t));
    assertThat(setting(read, "EchoTime")).containsExactly(0.01, 0.02, 0.03);
    assertThat(read.image().read(0)[0]).containsExactly(2, 1, 0);
    assertThat(read.image().grid()).isEmpty();
  }

  @Test
  void oneOfSeveralDynamicEchoesIsPicked() {
    assertThatThrownBy(
            () ->
                dynamic(
                    6,
                    (i, file) ->
                        file.put(TE, "DS", i % 2 == 0 ? 7 : 30).put(TRIGGER, "DS", 1500 * (i / 2))))
        .hasMessageContainingAll("TE 7, 30 ms", ".echo=");
    Dataset second = storage.read(folder.toString(), List.of(), OptionalInt.of(2));
    assertThat(second.image().read(0)[0]).containsExactly(1, 3, 5);
    assertThat(setting(second, "EchoTime")).containsExactly(0.03);
    assertThat(times(second)).containsExactly(0, 1.5, 3);
  }

  @Test
  void aSeriesForEachFrameIsOneScan() {
    assertThat(
            times(
                dynamic(
                    5,
                    (t, file) -> file.put(SERIES, "IS", 10 + t).put(TIME, "TM", "120" + t + "00"))))
        .containsExactly(0, 60, 120, 180, 240);
  }

  @Test
  void triggerTimeServesWhereTheClockStandsStill() throws IOException {
    Dataset read =
        dynamic(
            3,
            (t, file) -> file.put(TIME, "TM", "120000").put(TRIGGER, "DS", t == 0 ? "" : 500 * t));
    assertThat(times(read)).containsExactly(0, 0.5, 1);
    assertThat(read.warnings()).singleElement().asString().contains("no TriggerTime");
    DataFiles.convert(read, folder.resolve("a.nii"));
    assertThat(Files.readString(folder.resolve("a.json")))
        .contains("TriggerTime", "\"RepetitionTimeExcitation\" : 0.005")
        .doesNotContain("Doe", "120000");
    assertThat(Files.readString(folder.resolve("a.nii"), StandardCharsets.ISO_8859_1))
        .doesNotContain("Doe");
  }

  @Test
  void theClockCrossesMidnight() {
    Dataset read =
        dynamic(
            3, (t, file) -> file.put(TIME, "TM", List.of("235958.5", "000001", "000003.5").get(t)));
    assertThat(times(read)).containsExactly(0, 2.5, 5);
    assertThat(read.image().read(0)[0]).containsExactly(0, 1, 2);
  }

  @Test
  void aClockInWholeSecondsYieldsToAFinerStamp() {
    assertThat(
            times(
                dynamic(
                    4,
                    (t, file) ->
                        file.put(TIME, "TM", "12000" + 3 * t / 2).put(TRIGGER, "DS", 1500 * t))))
        .containsExactly(0, 1.5, 3, 4.5);
  }

  @Test
  void withNoStampsAnEchoPlanarTrIsTheFrameTime() {
    Dataset read = dynamic(3, (t, file) -> file.put(TR, "DS", 1500).put(0x00180020, "CS", "EP"));
    assertThat(times(read)).containsExactly(0, 1.5, 3);
    assertThat(read.timing()).contains("RepetitionTime");
  }

  @Test
  void anExcitationTrAndAHeartPhaseAreNoFrameTimes() {
    Dataset read = dynamic(3, (t, file) -> file.put(TRIGGER, "DS", 300 - t));
    assertThat(read.image().grid()).isEmpty();
    assertThat(read.timing()).contains("5 ms");
    assertThat(read.image().read(0)[0]).containsExactly(0, 1, 2);
  }
}

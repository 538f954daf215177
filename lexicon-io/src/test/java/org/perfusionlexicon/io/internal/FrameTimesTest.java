package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.support.Storage;

class FrameTimesTest extends FileTestBase {
  private Dataset series(double step, int unit, String keys) {
    write("a.json", "{" + keys.replace('\'', '"') + "}");
    return read(write("a.nii", new NiftiBytes(1, 1, 1, 3).step(step, unit).build()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      emptyValue = "",
      value = {
        "0.005 | 8 | \"\" | 5 ms",
        "5 | 16 | \"\" | 5 ms",
        "0.005 | 8 | 'RepetitionTime': 0.005 | 5 ms",
        "0 | 8 | 'RepetitionTimeExcitation': 0.005 | 5 ms",
        "0 | 8 | \"\" | no time step",
        "3 | 0 | \"\" | no unit",
        "1 | 8 | \"\" | exactly 1 s",
        "2000 | 8 | \"\" | number of ms",
        "0.4 | 8 | 'RepetitionTime': 0.4, 'ScanningSequence': 'GR' | 400 ms",
        "0.35 | 8 | 'RepetitionTime': 0.35, 'RepetitionTimeExcitation': 0.35 | 350 ms",
        "2 | 8 | 'RepetitionTime': 2, 'NumberOfAverages': 2 | 2 averages",
        "2 | 8 | 'RepetitionTime': 2, 'ScanningSequence': 'SE' | spin-echo",
        "2 | 8 | 'RepetitionTime': 2, 'ScanningSequence': 'EP', 'EchoTrainLength': 9,"
            + " 'PhaseEncodingSteps': 96 | one shot",
        "2 | 8 | 'RepetitionTime': 2, 'MRAcquisitionType': '3D' | 3D",
        "2 | 8 | 'RepetitionTime': 2, 'FrameTimesStart': [0, 1] | uneven",
        "2 | 8 | 'RepetitionTime': 2, 'ArterialSpinLabelingType': 'PASL' | label and control",
        "3 | 8 | 'FlipAngle': [2, 10, 20] | FlipAngle"
      })
  void doubtfulTimesGiveNoGridAndSayWhy(double step, int unit, String keys, String reason) {
    Dataset read = series(step, unit, keys);
    assertThat(read.image().grid()).isEmpty();
    assertThat(read.timing()).contains(reason);
  }

  @Test
  void aHeaderInMillisecondsIsConverted() {
    assertThat(times(series(2300, 16, ""))).containsExactly(0, 2.3, 4.6);
  }

  @Test
  void theSidecarBeatsTheHeaderWithAWarning() {
    Dataset read = series(2, 8, "'RepetitionTime': 3");
    assertThat(times(read)).containsExactly(0, 3, 6);
    assertThat(read.warnings()).singleElement().asString().contains("3 s", "2 s");
    assertThat(series(3, 8, "'RepetitionTime': 3").warnings()).isEmpty();
  }

  @Test
  void unevenTimesAreKept() {
    assertThat(times(series(0, 8, "'VolumeTiming': [0, 57, 75], 'RepetitionTime': 0.005")))
        .containsExactly(0, 57, 75);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'FrameTimesStart': [0, 57, 75], 'FrameReferenceTime': [1, 58, 76]",
        "'FrameReferenceTime': [0, 57, 75]",
        "'FrameDuration': [57, 18, 18]"
      })
  void dcm2niixsListsBeatItsMeanStep(String keys) {
    assertThat(times(series(37.5, 8, "'RepetitionTime': 37.5, " + keys)))
        .containsExactly(0, 57, 75);
  }

  @Test
  void aRecordCanBePickedAndAStoredRunKeepsItsOwn() {
    series(3, 8, "'RepetitionTime': 3, 'FrameTimesStart': [0, 1, 6]");
    Dataset stored =
        storage
            .open(
                folder + "/a.nii",
                Map.of(Storage.STORED, "given", "timing", "RepetitionTime in the sidecar"))
            .dataset();
    assertThat(times(stored)).containsExactly(0, 3, 6);
    assertThat(stored.warnings()).singleElement().asString().contains("FrameTimesStart");
    assertThat(pick("a.nii", "timing", "header").timing()).isEqualTo("the time step in the header");
    assertThatThrownBy(() -> pick("a.nii", "timing", "trigger"))
        .hasMessageContaining("FrameTimesStart");
  }

  @Test
  void theHeadersOffsetStartsTheTimes() {
    write("a.nii", new NiftiBytes(1, 1, 1, 3).step(2000, 16).floatsAt(136, 12_500).build());
    assertThat(times(read("a.nii"))).containsExactly(12.5, 14.5, 16.5);
  }

  /** The orders are those that nifti1.h tabulates for five slices. */
  @ParameterizedTest
  @CsvSource({"1, 01234", "2, 43210", "3, 03142", "4, 24130", "5, 20314", "6, 41302"})
  void theHeadersSliceOrderGivesSliceTimes(int code, String turns) {
    write(
        "a.nii",
        new NiftiBytes(1, 5, 1, 2)
            .step(3, 8)
            .byteAt(39, 2 << 4)
            .byteAt(122, code)
            .floatsAt(132, 0.5)
            .build());
    assertThat(setting(read("a.nii"), Storage.SLICE_TIMING))
        .containsExactly(turns.chars().mapToDouble(turn -> 0.5 * (turn - '0')).toArray());
    assertThat(setting(read("a.nii"), Storage.SLICE_AXIS)).containsExactly(1);
  }

  @Test
  void aSidecarsSliceTimesMustFitTheImage() {
    write("a.nii", new NiftiBytes(1, 1, 3, 2).step(2, 8).build());
    write("a.json", "{\"SliceTiming\": [0, 1, 0.5], \"SliceEncodingDirection\": \"k-\"}");
    assertThat(setting(read("a.nii"), Storage.SLICE_TIMING)).containsExactly(0.5, 1, 0);
    for (String wrong : List.of("[0, 1000, 500]", "[0, 1]")) {
      write("a.json", "{\"SliceTiming\": " + wrong + "}");
      assertThat(read("a.nii").settings()).isEmpty();
      assertThat(read("a.nii").warnings()).singleElement().asString().contains("slice times");
    }
  }

  @Test
  void aRepetitionTimeAboveTheInversionTimesIsThePreparations() {
    Dataset read = series(0, 8, "'RepetitionTime': 2.55, 'InversionTime': [0.05, 0.4, 2.5]");
    assertThat(setting(read, "RepetitionTimePreparation")).containsExactly(2.55);
  }

  @Test
  void aShortRepetitionTimeIsTheExcitationsAndALongOneIsNot() {
    Dataset read = series(4, 8, "'RepetitionTime': 0.005, 'Other': {'FlipAngle': 9}");
    assertThat(read.settings()).containsOnlyKeys("RepetitionTimeExcitation");
    assertThat(setting(read, "RepetitionTimeExcitation")).containsExactly(0.005);
    assertThat(times(read)).containsExactly(0, 4, 8);
    assertThat(series(0, 8, "'RepetitionTime': 3").settings()).isEmpty();
  }

  @Test
  void aSidecarSurvivesAnEditor() {
    write(
        "a.json",
        "\uFEFF{\r\n \"flipangle\": \"15\", \"EchoTime\": \"3.14 ms\", \"Hematocrit\": null,\r\n}"
            .getBytes(StandardCharsets.UTF_16LE));
    Dataset read = read(write("a.nii", new NiftiBytes(1, 1, 1).build()));
    assertThat(setting(read, "FlipAngle")).containsExactly(15);
    assertThat(setting(read, "EchoTime")).containsExactly(0.00314);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'FlipAngle': [2, 5, 10, 20] | FlipAngle has 4 values but the data have 3",
        "'VolumeTiming': [0, 1] | VolumeTiming has 2 values but the data have 3",
        "'VolumeTiming': [0, 2, 1] | does not rise",
        "'EchoTime': '0,005' | decimal point",
        "'EchoTime': 0,005 | line 1",
        "'EchoTime': '5 deg' | EchoTime",
        "'FlipAngle': 5, 'FlipAngle': 6 | twice",
        "'Units': 'furlong' | not a known unit"
      })
  void aFaultySidecarIsRefusedByField(String keys, String message) {
    assertThatThrownBy(() -> series(0, 0, keys))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.json", message);
  }

  @Test
  void nestingIsLimited() {
    assertThatThrownBy(() -> series(0, 0, "'x': " + "[".repeat(5000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nesting");
  }
}

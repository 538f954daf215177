package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.testing.PublicData;

class DicomTimesTest extends DicomTestBase {
  private static DicomBytes planar(DicomBytes file) {
    return file.put(TR, "DS", 2000).put(0x00180020, "CS", "EP");
  }

  @Test
  void exactStampsDoNotYieldToContentTime() {
    Dataset read =
        dynamic(
            3,
            (t, file) ->
                file.put(TIME, "TM", "12000" + t + ".225")
                    .put(0x00080033, "TM", "12000" + t + "." + (3 + 2 * t)));
    assertThat(times(read)).containsExactly(0, 1, 2);
  }

  @Test
  void gesGroupDelayLengthensAFrameButNotThatOfAStoredRun() {
    assertThat(times(dynamic(3, (t, file) -> planar(file).put(0x0043107C, "FL", 3))))
        .containsExactly(0, 5, 10);
    Dataset stored = pick("", "timing", "DICOM RepetitionTime (0018,0080)");
    assertThat(times(stored)).containsExactly(0, 2, 4);
    assertThat(stored.warnings()).singleElement().asString().contains("group delay");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10_000})
  void gesTimerIsReadInEitherUnit(int perSecond) {
    assertThat(
            times(dynamic(3, (t, file) -> planar(file).put(0x0021105E, "DS", 2.5 * t * perSecond))))
        .containsExactly(0, 2.5, 5);
  }

  @ParameterizedTest
  @CsvSource({"0x00180083, DS, 2, 2 averages", "0x00180022, CS, FS\\CG, gated"})
  void trIsNoFrameTimeWhereAFrameIsLengthened(int tag, String form, String value, String reason) {
    Dataset read = dynamic(3, (t, file) -> planar(file).put(tag, form, value));
    assertThat(read.image().grid()).isEmpty();
    assertThat(read.timing()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({"32, 2, true", "64, 2, false", "1, 1, false"})
  void trIsNoFrameTimeOfSeveralShots(int train, int acceleration, boolean several) {
    Dataset read =
        dynamic(
            3,
            (t, file) ->
                planar(file)
                    .put(0x00180089, "IS", 128)
                    .put(0x00180091, "IS", train)
                    .put(0x00189069, "FD", acceleration));
    assertThat(read.image().grid().isEmpty()).isEqualTo(several);
    assertThat(read.timing().contains("one shot")).isEqualTo(several);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void trIsNoFrameTimeOfSeveralConcatenations(int groups) {
    byte[] protocol =
        ("sSliceArray.lConc\t = \t" + groups + "\n").getBytes(StandardCharsets.US_ASCII);
    Dataset read = dynamic(3, (t, file) -> planar(file).put(0x00291020, "OB", protocol));
    assertThat(read.image().grid().isEmpty()).isEqualTo(groups > 1);
    assertThat(read.timing().contains("2 concatenations")).isEqualTo(groups > 1);
  }

  @Test
  void aFirstStampFarBeforeTheRestGetsAWarning() {
    Dataset read =
        dynamic(
            3,
            (t, file) ->
                planar(file).put(TIME, "TM", t == 0 ? "120000.5" : "12001" + 2 * t + ".5"));
    assertThat(times(read)).containsExactly(0, 12, 14);
    assertThat(read.warnings()).singleElement().asString().contains("timing=RepetitionTime");
    assertThat(times(pick("", "timing", "RepetitionTime"))).containsExactly(0, 2, 4);
  }

  @Test
  void diffusionWeightingsAreNoTimeSeries() {
    assertThat(dynamic(3, (t, file) -> planar(file).put(0x00189087, "FD", 500 * t)).timing())
        .contains("b-value");
  }

  private Dataset stamped(String type, double... offsets) {
    for (int t = 0; t < 3; t++) {
      for (int z = 0; z < offsets.length; z++) {
        save(
            planar(DicomBytes.slice(1 + t * offsets.length + z, z, 0))
                .put(0x00180023, "CS", type)
                .put(TIME, "TM", "12000" + (2 * t + offsets[z])));
      }
    }
    return read("");
  }

  @Test
  void slicesKeepTheirOwnTimes() {
    assertThat(setting(stamped("2D", 1.5, 0.25, 1), Storage.SLICE_TIMING))
        .containsExactly(1.25, 0, 0.75);
  }

  @Test
  void theSlicesOfA3dScanShareOneTime() {
    assertThat(stamped("3D", 1.5, 0.25, 1).settings()).doesNotContainKey(Storage.SLICE_TIMING);
  }

  @Test
  void stampsInWholeSecondsAreNoSliceTimes() {
    assertThat(stamped("2D", 0, 0, 1).settings()).doesNotContainKey(Storage.SLICE_TIMING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"siemens-mosaic", "siemens-enhanced"})
  void sliceTimesEqualDcm2niixs(String vendor) {
    Dataset theirs =
        storage.read(PublicData.path("dicom-" + vendor + "/ref") + "/*.nii", List.of());
    assertThat(setting(readPublic("dicom-" + vendor + "/dicom"), Storage.SLICE_TIMING))
        .containsExactly(setting(theirs, Storage.SLICE_TIMING), within(0.005));
  }
}

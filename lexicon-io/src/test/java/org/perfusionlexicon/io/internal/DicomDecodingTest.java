package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.testing.PublicData;

class DicomDecodingTest extends DicomTestBase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1.2.840.10008.1.2",
        "1.2.840.10008.1.2.1",
        "1.2.840.10008.1.2.2",
        "1.2.840.10008.1.2.1.99"
      })
  void anEnhancedFileReadsTheSameInEveryEncoding(String syntax) {
    Dataset read = read(save(DicomBytes.enhanced(), syntax));
    assertThat(read.image().read(0, 2)).isEqualTo(new double[][] {{10, 30}, {20, 40}});
    assertThat(times(read)).containsExactly(0, 4);
    assertThat(setting(read, "EchoTime")).containsExactly(0.03);
  }

  @Test
  void aMosaicIsUnpackedAlongSiemensOwnNormal() {
    Image image = read(save(DicomBytes.mosaic())).image();
    assertThat(values(image)).isEqualTo(new double[][] {{3}, {2}, {1}});
    assertThat(image.geometry().placement().affine())
        .containsExactly(-1.0, 0.0, 0.0, -10.5, 0.0, -2.0, 0.0, -21.0, 0.0, 0.0, 5.0, -10.0);
  }

  @Test
  void unusedBitsAreClearedAndTheSignIsExtended() {
    assertThat(
            values(
                read(save(
                        DicomBytes.slice(1, 0, 0)
                            .put(0x00280101, "US", 12)
                            .put(0x00280103, "US", 1)
                            .pixels(0x0fff, 0x8005)))
                    .image()))
        .isEqualTo(new double[][] {{-1}, {5}});
  }

  @Test
  void philipsSlopesThatDifferByFlipAngleGiveOneScale() {
    byte[] eight = {0, 0, 0, 0x41};
    save(
        DicomBytes.slice(1, 0, 400)
            .put(FLIP, "DS", 20)
            .put(0x00281053, "DS", 3)
            .put(0x20050010, "LO", "Philips MR Imaging DD 001")
            .put(0x2005100E, "FL", 4),
        DicomBytes.IMPLICIT);
    save(
        DicomBytes.slice(1, 0, 400)
            .put(SERIES, "IS", 2)
            .put(FLIP, "DS", 2)
            .put(0x00281053, "DS", 7)
            .put(0x2005100E, "UN", eight));
    assertThat(read("").image().read(0)[0]).containsExactly(50, 100);
    assertThat(setting(read(""), "FlipAngle")).containsExactly(2, 20);
    save(DicomBytes.slice(1, 0, 400).put(SERIES, "IS", 3));
    refusal("").hasMessageContaining("share no scale");
  }

  @Test
  void anotherMakersTagAtPhilipsPlaceIsNoSlope() {
    assertThat(
            read(save(
                    DicomBytes.slice(1, 0, 400)
                        .put(0x00281052, "DS", -1)
                        .put(0x00281053, "DS", 2)
                        .put(0x20050010, "LO", "OTHER")
                        .put(0x2005100E, "FL", 4)))
                .image()
                .read(0)[0])
        .containsExactly(799);
  }

  @ParameterizedTest
  @CsvSource({"4.110, JPEG XL", "4.201, High-Throughput", "4.100, transfer syntax"})
  void otherCompressionIsRefusedByName(String suffix, String name) {
    refusal(save(DicomBytes.slice(1, 0, 0), DicomBytes.IMPLICIT + "." + suffix))
        .hasMessageContainingAll(name, "uncompressed");
  }

  @Test
  void falseClaimsAreRefused() {
    refusal(
            save(
                DicomBytes.slice(1, 0, 0)
                    .put(0x00280010, "US", 30000)
                    .put(0x00280011, "US", 30000)))
        .hasMessageContaining("promises 1800000000");
    byte[] whole = DicomBytes.slice(1, 0, 0).build(DicomBytes.EXPLICIT);
    refusal(write("cut", Arrays.copyOf(whole, whole.length - 1))).hasMessageContaining("cut short");
    DicomBytes nested = new DicomBytes();
    for (int i = 0; i < 100; i++) {
      nested = new DicomBytes().put(0x00081140, "SQ", List.of(nested));
    }
    refusal(save(nested)).hasMessageContaining("64 levels");
  }

  @ParameterizedTest
  @CsvSource({
    "ge-classic, 5, RepetitionTime",
    "philips-classic, 2, AcquisitionTime",
    "siemens-enhanced, 1.23, FrameAcquisitionDateTime",
    "siemens-mosaic, 2.435, AcquisitionTime"
  })
  void eachVendorsSeriesEqualsDcm2niixs(String vendor, double step, String source) {
    Dataset ours = readPublic("dicom-" + vendor + "/dicom");
    Dataset theirs =
        storage.read(PublicData.path("dicom-" + vendor + "/ref") + "/*.nii", List.of());
    double[][] expected = values(theirs.image());
    double[][] actual = values(storage.align(ours.image(), theirs.image().geometry(), false));
    assertThat(
            IntStream.range(0, expected.length)
                .filter(
                    v ->
                        IntStream.range(0, expected[v].length)
                            .anyMatch(
                                f ->
                                    Math.abs(actual[v][f] - expected[v][f])
                                        > 1e-6 * expected[v][f])))
        .isEmpty();
    assertThat(times(ours)[1]).isCloseTo(step, within(1e-6));
    assertThat(times(ours)).containsExactly(times(theirs), within(1e-3));
    assertThat(ours.timing()).contains(source);
    assertThat(ours.warnings()).isEmpty();
    for (String key : List.of("EchoTime", "FlipAngle", "MagneticFieldStrength")) {
      assertThat(setting(ours, key)).containsExactly(setting(theirs, key), within(1e-7));
    }
  }
}

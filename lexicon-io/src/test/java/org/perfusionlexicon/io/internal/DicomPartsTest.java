package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.support.Storage;

class DicomPartsTest extends DicomTestBase {
  private static final int TYPE = 0x00080008;
  private static final int TEMPORAL = 0x00200100;

  /** Three time points of two parts, which hold 10 + t and 20 + t. */
  private void twoParts(boolean alternating, BiConsumer<Integer, DicomBytes> mark) {
    for (int part = 0; part < 2; part++) {
      for (int t = 0; t < 3; t++) {
        DicomBytes file =
            DicomBytes.slice(
                    1 + (alternating ? 2 * t + part : 3 * part + t), 0, 10 * (part + 1) + t)
                .put(TIME, "TM", "12000" + 3 * t);
        mark.accept(part, file);
        save(file);
      }
    }
  }

  private void assertSecondPart(String name) {
    refusal("").hasMessageContainingAll(name, "signal.part=");
    Dataset read = pick("", "part", name);
    assertThat(read.image().read(0)[0]).containsExactly(20, 21, 22);
    assertThat(times(read)).containsExactly(0, 3, 6);
  }

  @ParameterizedTest
  @CsvSource({"true, W, F, fat", "false, WATER, OPP_PHASE, opposed-phase", "false, M, M\\SUB, sub"})
  void kindsOfImageAreNeverJoinedAsTime(
      boolean alternating, String one, String other, String name) {
    twoParts(
        alternating,
        (part, file) -> file.put(TYPE, "CS", "DERIVED\\PRIMARY\\" + (part == 0 ? one : other)));
    assertSecondPart(name);
  }

  @Test
  void labelAndControlAreToldApart() {
    twoParts(true, (part, file) -> file.put(0x20051429, "CS", part == 0 ? "CONTROL" : "LABEL"));
    assertSecondPart("label");
  }

  @Test
  void echoesWithOneEchoTimeAreToldApart() {
    twoParts(false, (part, file) -> file.put(0x00180086, "IS", part + 1));
    assertSecondPart("echo2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void unmarkedImagesOfOneTimePointAreNumbered(boolean alternating) {
    twoParts(alternating, (part, file) -> {});
    assertSecondPart("image2");
  }

  @Test
  void aCoarseClockBesideAFineOneMakesNoParts() {
    Dataset read =
        dynamic(
            4,
            (t, file) -> file.put(TIME, "TM", "120" + t / 2 + "00").put(TRIGGER, "DS", 30_000 * t));
    assertThat(times(read)).containsExactly(0, 30, 60, 90);
  }

  @Test
  void aStoredRunKeepsItsJoinedPartsAndIsWarned() {
    twoParts(false, (part, file) -> file.put(TYPE, "CS", part == 0 ? "W" : "F"));
    Dataset read = pick("", Storage.STORED, "given");
    assertThat(read.image().read(0)[0]).containsExactly(10, 11, 12, 20, 21, 22);
    assertThat(read.warnings()).singleElement().asString().contains("fat, water");
  }

  @Test
  void partsThatAreSeriesOfOneVolumeArePickedTogether() {
    for (int i = 0; i < 10; i++) {
      save(
          DicomBytes.slice(1, 0, i)
              .put(SERIES, "IS", i + 1)
              .put(TYPE, "CS", i % 2 == 0 ? "WATER" : "FAT"));
    }
    refusal("").hasMessageContaining("signal.part=water");
    assertThat(pick("", "part", "water").image().read(0)[0]).containsExactly(0, 2, 4, 6, 8);
  }

  @Test
  void trIsNoFrameTimeWhereAnotherPartLiesBetween() {
    Dataset all =
        dynamic(
            2,
            (t, file) ->
                file.put(TR, "DS", 2000).put(0x00180020, "CS", "EP").put(TEMPORAL, "IS", t + 1));
    assertThat(times(all)).containsExactly(0, 2);
    for (int t = 0; t < 2; t++) {
      save(DicomBytes.slice(t + 3, 0, 9).put(TR, "DS", 2000).put(TEMPORAL, "IS", t + 1));
    }
    assertThat(pick("", "part", "image1").timing()).contains("other images");
  }

  @Test
  void unitedImagingsMosaicHasOnlyTheRowsThatItNeeds() {
    List<DicomBytes> tiles =
        IntStream.range(0, 5)
            .mapToObj(z -> new DicomBytes().put(0x00200032, "DS", "1\\2\\" + -4 * z))
            .toList();
    Dataset read =
        read(
            save(
                DicomBytes.slice(1, 0, 0)
                    .without(0x00200032)
                    .put(TYPE, "CS", "M\\VFRAME")
                    .put(0x00280010, "US", 2)
                    .put(0x00280011, "US", 3)
                    .put(0x00651050, "DS", 5)
                    .put(0x00651051, "SQ", tiles)
                    .pixels(1, 2, 3, 4, 5, 0)));
    assertThat(values(read.image())).isEqualTo(new double[][] {{5}, {4}, {3}, {2}, {1}});
    assertThat(read.image().geometry().placement().affine()).endsWith(0.0, 0.0, 4.0, -16.0);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aGuessedDirectionOrScaleGetsAWarning() {
    assertThat(
            read(save(DicomBytes.mosaic().without(0x00291110).put(0x0019100A, "US", 3))).warnings())
        .singleElement()
        .asString()
        .contains("mirrored");
    DicomBytes philips = DicomBytes.slice(1, 0, 1).put(0x00080070, "LO", "Philips Healthcare");
    assertThat(read(save(philips)).warnings()).singleElement().asString().contains("display scale");
    assertThat(read(save(philips.put(0x2005100E, "FL", 4))).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"481.3, RTSTRUCT, SlicerRT", "66.4, SEG, dcmqi"})
  void regionsInDicomAreNamedAloneAndPassedOverAmongImages(
      String type, String name, String converter) {
    refusal(
            save(
                DicomBytes.slice(1, 0, 0)
                    .put(SERIES, "IS", 9)
                    .put(0x00080016, "UI", "1.2.840.10008.5.1.4.1.1." + type)))
        .hasMessageContainingAll(name, converter);
    save(DicomBytes.slice(1, 0, 7));
    assertThat(read("").image().read(0)[0]).containsExactly(7);
  }

  @ParameterizedTest
  @CsvSource({
    "a.PAR, a.PAR, PAR/REC",
    "5/pdata/1/2dseq, 5, Bruker",
    "a.mha, a.mha, MetaImage",
    "a.mat, a.mat, MATLAB"
  })
  void otherFormatsAreNamed(String file, String given, String name) {
    write(file, "1 2\n3 4\n");
    refusal(given).hasMessageContaining(name);
  }
}

package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.io.DataFiles;
import org.perfusionlexicon.testing.PublicData;

/** A study gives the same maps from the scanner's files as from their conversion to NIfTI. */
class OriginalFilesTest {
  @TempDir Path folder;

  private double[] ktrans(String name, List<String> common, String... own) {
    Path out = folder.resolve(name);
    Arguments.pipeline("dce", Stream.concat(common.stream(), Stream.of(own)).toArray())
        .byIndex()
        .runInto(out)
        .close();
    DoubleStream.Builder values = DoubleStream.builder();
    DataFiles.read(out.resolve("Ktrans.nii.gz"))
        .image()
        .scan((voxel, value) -> values.add(value[0]));
    return values.build().toArray();
  }

  private static void assertSame(double[] original, double[] converted, int fitted) {
    assertThat(Arrays.stream(converted).filter(Double::isFinite).count())
        .isGreaterThanOrEqualTo(fitted);
    assertThat(
            IntStream.range(0, converted.length)
                .filter(v -> Double.compare(original[v], converted[v]) != 0))
        .isEmpty();
  }

  private Path mask(String name, IntPredicate inside) {
    DataFiles.writeImage(folder.resolve(name), Mask.of(Geometry.of(50, 80, 1), inside).toImage());
    return folder.resolve(name);
  }

  @Test
  void qibaFromItsDicomFolder() {
    Path data = PublicData.path("qiba-v6-tofts");
    List<String> common =
        List.of(
            "t1=1 s",
            "t1_blood=1.44 s",
            "r1=4.5 /s/mM",
            "hct=0.45",
            "model=TM",
            "baseline_frames=20",
            "aif_mask=" + mask("blood.nii", v -> v >= 50 * 79),
            "mask="
                + mask("tissue.nii", v -> v % 10 == 5 && v / 50 % 10 == 5 && v >= 500 && v < 3500));
    assertSame(
        ktrans("dicom", common, "signal=" + data.resolve("dicom")),
        ktrans("nifti", common, "signal=" + data.resolve("converted/dce.nii.gz")),
        30);
  }

  @Test
  void theAbdomenFromItsAnalyzeFiles() {
    Path data = PublicData.path("dce-abdomen-madym");
    Path series = data.resolve("converted/dce.nii.gz");
    List<String> common =
        List.of(
            "t1_blood=1440 ms",
            "r1=3.4 /s/mM",
            "hct=0.42",
            "model=ETM",
            "aif_mask=" + data.resolve("converted/aorta_mask.nii.gz"));
    assertSame(
        ktrans(
            "analyze",
            common,
            "signal=" + data + "/original/dynamic/dyn_*.hdr",
            "vfa=" + data + "/original/vfa/FA_*.hdr",
            "mask=" + data.resolve("original/roi/tumour.hdr"),
            "times=" + DataFiles.read(series).image().grid().orElseThrow(),
            "tr=4 ms",
            "flip=20 deg",
            "vfa_tr=4 ms",
            "vfa_flip=[2, 10, 20] deg"),
        ktrans(
            "nifti",
            common,
            "signal=" + series,
            "vfa=" + data.resolve("converted/vfa.nii.gz"),
            "mask=" + data.resolve("converted/tumour_mask.nii.gz")),
        100);
  }
}

package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.testing.PublicData;

class AutomaticAifStudyTest {
  @TempDir Path folder;

  private double[] aif(String name, String... settings) throws IOException {
    Path study = PublicData.path("dce-abdomen-madym/converted");
    Path out = folder.resolve(name);
    Arguments.pipeline("dce", (Object[]) settings)
        .with("signal", study.resolve("dce.nii.gz"))
        .with("mask", study.resolve("tumour_mask.nii.gz"))
        .with("t1", "1 s")
        .with("t1_blood", "1440 ms")
        .runInto(out)
        .close();
    return Files.readAllLines(out.resolve("aif.csv")).stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
        .toArray();
  }

  @Test
  void findsTheAortaOfTheAbdomenStudy() throws IOException {
    double[] aorta =
        aif(
            "drawn",
            "aif_mask=" + PublicData.path("dce-abdomen-madym/converted/aorta_mask.nii.gz"));
    double[] found = aif("found");
    assertThat(
            Vectors.dot(aorta, found)
                / Math.sqrt(Vectors.dot(aorta, aorta) * Vectors.dot(found, found)))
        .isGreaterThan(0.99);
    assertThat(Arrays.stream(found).sum() / Arrays.stream(aorta).sum()).isBetween(0.75, 1.35);
  }
}

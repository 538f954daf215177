package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.pipeline.DceStudy.map;
import static org.perfusionlexicon.pipeline.DceStudy.recipe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.testing.PublicData;

/** DCE analyses of public studies, against their published or known results. */
class DcePublicDataTest {
  private static String column(Path folder, List<String> lines, int index) throws IOException {
    Stream<String> rows =
        lines.stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(cells -> cells[0] + "," + cells[index]);
    return Files.write(
            folder.resolve(index + ".csv"), Stream.concat(Stream.of("t [s],signal"), rows).toList())
        .toString();
  }

  @Test
  void reproducesThePublishedPatlakFitOfABrainRegion(@TempDir Path folder) throws IOException {
    List<String> lines =
        Files.readAllLines(PublicData.path("dce-brain-sepal-roi/converted/curves.csv"));
    Run run =
        Lexicon.create()
            .load(PublicData.ROOT.resolve("examples/pipelines/patlak-roi.yaml"))
            .with("tissue", column(folder, lines, 1))
            .with("vessel", column(folder, lines, 2))
            .run();
    assertThat(run.scalar("vp").value()).isCloseTo(0.0139, within(0.00005));
    assertThat(run.scalar("PS").in("1/min")).isCloseTo(0.000187, within(0.0000005));
  }

  @Test
  void recoversQibasExtendedToftsObjectWithinItsRounding() throws IOException {
    Path object = PublicData.path("qiba-v4-extended-tofts/converted");
    Geometry grid = Geometry.of(60, 200, 1);
    Map<Integer, Double> truth =
        Files.readAllLines(object.resolve("truth.csv")).stream()
            .skip(1)
            .map(line -> PublicData.numbers(line.replace(',', ' ')))
            .filter(patch -> patch[2] > 0)
            .collect(
                Collectors.toMap(
                    patch -> grid.index((int) patch[0], (int) patch[1], 0),
                    patch -> patch[2] / 60));
    Pipeline study =
        recipe("dce")
            .byIndex()
            .with("signal", object.resolve("dce.nii.gz").toString())
            .with("t1", "1 s")
            .with("t1_blood", "1.44 s")
            .with("aif_mask", Mask.of(grid, voxel -> voxel == grid.index(0, 190, 0)).toImage())
            .with("mask", Mask.of(grid, truth::containsKey).toImage());
    // The signal is in whole numbers, so baselines of 21 and 15 leave each S0 uncertain by half a
    // count.
    assertThat(medianError(study.run(), truth)).isLessThan(0.5 / 21 + 0.5 / 15);
    assertThat(
            medianError(study.with("scaling", "1000").with("blood_scaling", "1000").run(), truth))
        .isLessThan(0.01);
  }

  private static double medianError(Run run, Map<Integer, Double> truth) {
    double[] ktrans = map(run, "Ktrans");
    return truth.entrySet().stream()
        .mapToDouble(patch -> Math.abs(ktrans[patch.getKey()] / patch.getValue() - 1))
        .sorted()
        .toArray()[truth.size() / 2];
  }

  @Test
  void accountsForEveryVoxelOfAnAbdomenWithItsBackground() {
    Path study = PublicData.path("dce-abdomen-madym/converted");
    Run run =
        recipe("dce")
            .with("signal", study.resolve("dce.nii.gz").toString())
            .with("vfa", study.resolve("vfa.nii.gz").toString())
            .with("aif_mask", study.resolve("aorta_mask.nii.gz").toString())
            .with("t1_blood", "1440 ms")
            .run();
    double[] ktrans = map(run, "Ktrans");
    assertThat(run.statusCounts().values().stream().mapToInt(count -> count).sum())
        .isEqualTo(96 * 64 * 5);
    assertThat(
            IntStream.range(0, ktrans.length)
                .filter(voxel -> Double.isFinite(ktrans[voxel]) == run.status(voxel).isFailure()))
        .isEmpty();
    assertThat(Arrays.stream(ktrans).filter(Double::isFinite).count())
        .isGreaterThan(ktrans.length * 9L / 10);
  }
}

package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.DataFiles;

class RegionsTest {
  private static final Geometry GRID = Geometry.of(4, 2, 1);
  private static final String PEAKS =
      """
      format: 1
      inputs:
        signal: {quantity: Q.MS1.001}
        mask: {quantity: Q.SE1.001}
        regions: {quantity: Q.SE1.003}
      steps:
        peak: {process: G.CD1.002, data: $signal}
      mask: $mask?
      outputs:
        peak: $peak
      report:
        regions: $regions?
      """;

  @TempDir Path folder;

  private String map(String name, double... values) {
    Path file = folder.resolve(name + ".nii");
    DataFiles.writeImage(file, Image.ofScalars(GRID, Unit.ONE, voxel -> values[voxel]), Map.of());
    return name + "=" + file;
  }

  private Run run(String... more) throws IOException {
    double[] peaks = {1, 2, 4, 9, Double.NaN, 7, 100, 200};
    Path signal = folder.resolve("signal.nii");
    DataFiles.writeImage(
        signal,
        Image.ofCurves(
            GRID,
            Vector.of(new double[] {0, 1, 2}, "s"),
            Unit.ARBITRARY,
            voxel -> new double[] {0, peaks[voxel], 0}),
        Map.of());
    Path pipeline = Files.writeString(folder.resolve("peaks.yaml"), PEAKS);
    return Arguments.pipeline(pipeline, (Object[]) more)
        .with("signal", signal)
        .runInto(folder.resolve("out"));
  }

  private List<String> rows() throws IOException {
    return Files.readAllLines(folder.resolve("out/regions.csv"));
  }

  @Test
  void labelsAreRoundedAndVoxelsWithoutResultsAreCounted() throws IOException {
    Run done = run(map("regions", 3, 2.999999, 3, 3.000001, 3, 10, 0, -1));
    assertThat(done.regions())
        .extracting(RegionSummary::region, RegionSummary::mean)
        .startsWith(Tuple.tuple("3", 4.0));
    assertThat(rows()).hasSize(3);
    assertThat(rows().get(0))
        .isEqualTo("region,result,unit,n,n_warned,n_left_out,mean,sd,median,q1,q3,IQR");
    // 1, 2, 4 and 9 have a variance of 38 / 3.
    assertThat(rows().get(1))
        .matches("3,peak,a\\.u\\.,4,0,1,4,3\\.559026\\d*,3,1\\.75,5\\.25,3\\.5");
    assertThat(rows().get(2)).isEqualTo("10,peak,a.u.,1,0,0,7,nan,7,7,7,0");
  }

  @Test
  void aMaskIsOneRegion() throws IOException {
    run(map("mask", 0, 0, 0, 0, 0, 0, 1, 2));
    assertThat(rows().get(1)).startsWith("mask,peak,a.u.,2,0,0,150,");
  }

  @Test
  void aRegionOutsideTheMaskHasNoStatistics() throws IOException {
    run(map("mask", 0, 0, 0, 0, 0, 0, 1, 1), map("regions", 1, 1, 0, 0, 0, 0, 0, 0));
    assertThat(rows().get(1)).isEqualTo("1,peak,a.u.,0,0,2,nan,nan,nan,nan,nan,nan");
  }

  @Test
  void interpolatedLabelsAreRefusedBeforeTheRun() throws IOException {
    assertThatThrownBy(() -> run(map("regions", 1, 1.5, 2, 0, 0, 0, 0, 0)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("1.5", "nearest neighbour");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void withNoReportAndNoRegionNothingIsSummarized() throws IOException {
    run();
    assertThat(folder.resolve("out/regions.csv")).doesNotExist();
  }
}

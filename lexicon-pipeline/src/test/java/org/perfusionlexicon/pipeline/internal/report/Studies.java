package org.perfusionlexicon.pipeline.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.DataFiles;
import org.perfusionlexicon.pipeline.Arguments;
import org.perfusionlexicon.pipeline.Pipeline;
import org.perfusionlexicon.pipeline.WriteOption;

/** Small studies whose results are known, and the reports of runs on them. */
record Studies(Path folder) {

  /** Fits a line, and has no report block. */
  static final String LINE =
      """
      format: 1
      name: "A line </title><script>document.title='broken'</script>"
      inputs:
        data: {quantity: Q.GE1.002}
        mask: {quantity: Q.SE1.001}
      steps:
        fit:
          process: G.MI1.002
          optimizer:
            process: G.OP1.001
            cost: {process: G.OP2.001, data: $data, model: {process: M.DM1.999/formula, formula: a*x+b}}
      mask: $mask?
      outputs:
        parameters: $fit.parameters
        sd: $fit.sd
      """;

  /** Voxels of 2 by 3 by 6 mm, whose indices rise to the right, the front and the head. */
  static Geometry axial(int nx, int ny, int nz) {
    Geometry.Placement placement =
        new Geometry.Placement(1, Plain.list(2, 0, 0, -5, 0, 3, 0, -6, 0, 0, 6, 9));
    return new Geometry(nx, ny, nz, List.of(2.0, 3.0, 6.0), placement, placement, List.of());
  }

  /** Each voxel's curve is a line whose slope is its index plus 1, and whose intercept is 7. */
  static Image lines(Geometry geometry) {
    return Image.ofCurves(
        geometry,
        Vector.of(new double[] {0, 1, 2, 3}, "s"),
        Unit.ARBITRARY,
        voxel -> IntStream.range(0, 4).mapToDouble(t -> 7 + t * (voxel + 1.0)).toArray());
  }

  Path image(String name, Image image) {
    Path file = folder.resolve(name + ".nii");
    DataFiles.writeImage(file, image, Map.of());
    return file;
  }

  Path text(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Path report(String name, Path pipeline, Object... arguments) {
    return report(name, Arguments.pipeline(pipeline, arguments));
  }

  Path report(String name, Pipeline pipeline) {
    pipeline.runInto(folder.resolve(name), WriteOption.REPORT).close();
    assertThat(folder.resolve(name).resolve(Report.FILE)).exists();
    return folder.resolve(name).resolve(Report.FILE);
  }
}

package org.perfusionlexicon.cli.internal;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.DataFiles;

/**
 * Goes through the usual commands in silence, so that the JVM can archive the classes they load.
 */
public final class ClassArchiveRun {
  private static final int FRAMES = 40;
  private static final int VOXELS = 16;

  private ClassArchiveRun() {}

  /**
   * Takes an empty folder to work in, then the recipes to run, each with any settings after spaces.
   * The word "demo" stands for the phantoms, which are analysed from raw signal. It exits with the
   * highest status of any command.
   */
  public static void main(String[] args) {
    Path folder = Path.of(args[0]);
    List<List<String>> commands =
        new ArrayList<>(
            List.of(
                List.of("--version"),
                List.of("list"),
                List.of("list", "--format", "json"),
                List.of("show", "M.IC1.005"),
                List.of("calc", "M.ID1.012", "Ktrans=0.1 /min", "ve=20 %", "--format", "json"),
                List.of("audit", "dce"),
                List.of("methods", "dsc")));
    Path series = folder.resolve("tissue.nii.gz");
    Path aif = folder.resolve("aif.csv");
    simulate(series, aif);
    for (String recipe : List.of(args).subList(1, args.length)) {
      List<String> words = new ArrayList<>(List.of(recipe.split(" ", -1)));
      if (!recipe.equals("demo")) {
        words.add(0, "run");
        words.addAll(List.of("concentration=" + series, "aif=" + aif));
      }
      words.add("--out=" + folder.resolve(recipe));
      commands.add(words);
    }
    PrintWriter silence = new PrintWriter(Writer.nullWriter());
    System.exit(
        commands.stream()
            .mapToInt(
                words -> LexiconCommand.execute(words.toArray(String[]::new), silence, silence))
            .max()
            .orElseThrow());
  }

  private static void simulate(Path series, Path aif) {
    double[] times = IntStream.range(0, FRAMES).mapToDouble(i -> 2 * i).toArray();
    DataFiles.writeTable(
        aif,
        "t",
        Map.of(
            "aif",
            new Curve(
                Vector.of(Arrays.stream(times).map(t -> 5 * bolus(t, 4)).toArray(), "mM"),
                Vector.of(times, "s"))));
    DataFiles.writeImage(
        series,
        Image.ofCurves(
            Geometry.of(VOXELS, 1, 1),
            Vector.of(times, Unit.SECOND),
            Unit.MILLIMOLAR,
            voxel -> Arrays.stream(times).map(t -> 0.1 * bolus(t, 8 + voxel)).toArray()),
        Map.of());
  }

  private static double bolus(double time, double width) {
    double x = Math.max(0, time - 10) / width;
    return x * Math.exp(1 - x);
  }
}

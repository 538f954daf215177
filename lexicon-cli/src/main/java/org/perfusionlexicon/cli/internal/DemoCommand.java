package org.perfusionlexicon.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.cli.internal.demo.DcePhantom;
import org.perfusionlexicon.cli.internal.demo.DicomStudy;
import org.perfusionlexicon.cli.internal.demo.DscPhantom;
import org.perfusionlexicon.cli.internal.demo.Phantom;
import org.perfusionlexicon.pipeline.Lexicon;
import org.perfusionlexicon.pipeline.Run;
import picocli.CommandLine;

/** Simulates phantoms, analyses them from raw signal, and prints the errors. */
@CommandLine.Command(
    name = "demo",
    description = "Simulates phantoms, analyses them, and prints the error against their truth.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DemoCommand extends Subcommand {
  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep the simulated studies, the results and the reports here.")
  private @Nullable Path folder;

  @CommandLine.Mixin private RunOptions options;

  @Override
  public Integer call() throws IOException {
    Lexicon lexicon = lexicon(options);
    Path root = folder != null ? folder : Files.createTempDirectory("lexicon-demo");
    try {
      for (Phantom phantom : List.of(new DcePhantom(), new DscPhantom())) {
        analyse(phantom, lexicon, root);
      }
      if (folder != null) {
        DicomStudy.simulate(fresh(root.resolve("patient")));
      }
    } finally {
      if (folder == null) {
        try (Stream<Path> files = Files.walk(root)) {
          for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(file);
          }
        }
      }
    }
    err()
        .println(
            folder == null
                ? "Add --out DIR to keep the studies, the maps and the reports."
                : "The studies and the results are in " + folder);
    return DONE;
  }

  private void analyse(Phantom phantom, Lexicon lexicon, Path root) throws IOException {
    Path study = root.resolve(phantom.recipe() + "-study");
    Path maps = root.resolve(phantom.recipe());
    fresh(maps);
    Map<String, String> arguments = phantom.simulate(Files.createDirectories(fresh(study)));
    out().println(phantom.title());
    out()
        .println(
            "  lexicon run "
                + phantom.recipe()
                + arguments.entrySet().stream()
                    .map(a -> " " + a.getKey() + "=" + shown(a.getValue(), root))
                    .collect(Collectors.joining())
                + " --out "
                + shown(maps.toString(), root)
                + "\n");
    try (Run run =
        lexicon.recipe(phantom.recipe()).withAll(arguments).runInto(maps, options.writing())) {
      out().printf("  %-16s %-24s %9s %9s %8s%n", "region", "result", "truth", "median", "error");
      phantom.truths().forEach(truth -> print(truth, run));
      out().println();
    }
  }

  /** Refuses a folder that exists, unless it may be replaced. */
  private Path fresh(Path place) {
    if (Files.exists(place) && !options.force()) {
      throw new InputException(
          place.toString(),
          "this folder exists",
          "Choose another --out, or add --force to replace it");
    }
    return place;
  }

  private String shown(String value, Path root) {
    String text =
        folder == null ? value.replace(root + root.getFileSystem().getSeparator(), "") : value;
    return text.contains(" ") ? '"' + text + '"' : text;
  }

  private void print(Phantom.Truth truth, Run run) {
    Image map = run.image(truth.result());
    double[] values =
        Arrays.stream(map.read(truth.region().voxels().toArray()))
            .mapToDouble(row -> row[0])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double median = values.length == 0 ? Double.NaN : values[values.length / 2];
    Unit unit = map.unit();
    out()
        .printf(
            Locale.ROOT,
            "  %-16s %-24s %9.3f %9.3f %+7.1f%%%n",
            truth.regionName(),
            truth.result() + " [" + unit + "]",
            unit.fromCoherent(truth.value().value()),
            unit.fromCoherent(median),
            100 * (median / truth.value().value() - 1));
  }
}

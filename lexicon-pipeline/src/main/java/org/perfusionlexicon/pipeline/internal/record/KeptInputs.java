package org.perfusionlexicon.pipeline.internal.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.pipeline.internal.digest.Digests;
import org.perfusionlexicon.support.Storage;

/**
 * Saves the images and tables that a program gave from memory, in the folder {@code inputs} of the
 * results. The record then names those files, so that the run replays like any other.
 */
final class KeptInputs {
  /** Nothing was kept. */
  static final KeptInputs NONE = new KeptInputs(Map.of());

  private static final String FOLDER = "inputs";

  /** One file that was written, by its name within the result folder, and its digests. */
  private record Kept(String file, List<String> digests) {}

  private final Map<String, Kept> byInput;

  private KeptInputs(Map<String, Kept> byInput) {
    this.byInput = byInput;
  }

  static KeptInputs write(Plan plan, Storage storage, Path results) throws IOException {
    Map<String, Kept> kept = new LinkedHashMap<>();
    for (PlanInput input : plan.inputs()) {
      if (input.file().isEmpty() && input.value().orElse(null) instanceof Image image) {
        Path folder = Files.createDirectories(results.resolve(FOLDER));
        List<Path> files;
        if (image.geometry().isTable()) {
          new ResultWriter(storage, folder)
              .writeTable(
                  input.name(), image, image.grid().map(Vector::unit).orElse(Unit.UNSTATED));
          files = List.of(folder.resolve(input.name() + ".csv"));
        } else {
          files =
              List.of(
                  folder.resolve(input.name() + ".nii"), folder.resolve(input.name() + ".json"));
          storage.writeExactly(files.get(0), image);
        }
        kept.put(
            input.name(),
            new Kept(FOLDER + "/" + files.get(0).getFileName(), Digests.ofInput(files)));
      }
    }
    return new KeptInputs(kept);
  }

  /** The name of an input's file within the result folder, if the input was kept. */
  Optional<String> file(String input) {
    return Optional.ofNullable(byInput.get(input)).map(Kept::file);
  }

  /** Adds each file's path and digests to those of the inputs that were files already. */
  Map<String, Object> addTo(Map<String, Object> inputs, Path target) {
    Map<String, Object> all = new LinkedHashMap<>(inputs);
    byInput.forEach(
        (input, kept) ->
            all.put(
                input,
                new TreeMap<>(
                    Map.of(
                        "path",
                        target.resolve(kept.file()).toString(),
                        "sha256",
                        kept.digests()))));
    return all;
  }
}

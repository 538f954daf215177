package org.perfusionlexicon.pipeline.internal.digest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.plan.OpenedFiles;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.run.Jobs;

/**
 * The digests of a plan's input files as they were read. They are made as the run starts, and
 * beside it where there are several threads.
 */
public final class InputDigests {
  private record Entry(String input, String path, Supplier<Map<Path, String>> digests) {}

  private final OpenedFiles opened;
  private final List<Entry> entries = new ArrayList<>();

  /** Starts a job for each input that is a file. */
  public InputDigests(Plan plan, Jobs jobs) {
    opened = plan.opened();
    for (PlanInput input : plan.inputs()) {
      input
          .file()
          .ifPresent(
              file ->
                  entries.add(
                      new Entry(
                          input.name(),
                          file.name(),
                          jobs.startNow(() -> digests(input.name(), file, plan.opened())))));
    }
  }

  private static Map<Path, String> digests(
      String input, PlanInput.File source, OpenedFiles opened) {
    Map<Path, String> digests = new LinkedHashMap<>();
    for (Path file : source.files()) {
      String digest = opened.isUntouched(file) ? Digests.of(file) : null;
      if (digest == null || !opened.isUntouched(file)) {
        throw changed(input, file);
      }
      digests.put(file, digest);
    }
    return digests;
  }

  /** Waits for the digests, and refuses if a file no longer holds what was read. */
  public void requireUnchanged() {
    for (Entry entry : entries) {
      entry
          .digests()
          .get()
          .forEach(
              (file, digest) -> {
                if (!opened.isUntouched(file)
                    && !(Files.isReadable(file) && Digests.of(file).equals(digest))) {
                  throw changed(entry.input(), file);
                }
              });
    }
  }

  private static InputException changed(String input, Path file) {
    return new InputException(
        file.toString(),
        "the input '"
            + input
            + "' changed after it was read, so no record of the run would be true",
        "Leave the inputs in place until the results are written, and run again");
  }

  /** Each input's path and digests, as the record holds them. */
  public Map<String, Object> byInput(UnaryOperator<String> absolute) {
    Map<String, Object> inputs = new LinkedHashMap<>();
    entries.forEach(
        entry ->
            inputs.put(
                entry.input(),
                new TreeMap<>(
                    Map.of(
                        "path",
                        absolute.apply(entry.path()),
                        "sha256",
                        Digests.condensed(entry.digests().get().values())))));
    return inputs;
  }
}

package org.perfusionlexicon.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.pipeline.internal.record.Replay;
import org.perfusionlexicon.pipeline.internal.record.RunRecord;

/** A stored run, to be run again and compared with its record. */
public final class Rerun {
  private final Runner runner;
  private final RunRecord record;
  private final Replay replay;
  private final Map<String, String> moved;

  Rerun(Runner runner, Path recorded, Map<String, ?> moved) {
    this.runner = runner;
    record = RunRecord.read(recorded);
    replay = new Replay(runner.services().resolver(), runner.services().storage(), record);
    this.moved = new LinkedHashMap<>();
    moved.forEach((input, place) -> this.moved.put(input, place.toString()));
  }

  /** A line for each input or plug-in that is not as it was. */
  public List<String> changedInputs() {
    return replay.changedInputs(moved);
  }

  /** A line for each version that is not as it was, which may explain a difference. */
  public List<String> changedVersions() {
    return replay.changedVersions();
  }

  /** Runs into a new folder, and gives a line for each result that differs from the record. */
  public List<String> runInto(Path folder, WriteOption... options) {
    try {
      if (Files.exists(folder)
          && record.folder().toAbsolutePath().toRealPath().startsWith(folder.toRealPath())) {
        throw new InputException(
            folder.toString(),
            "the replay would replace the results it is to be compared with",
            "Give --out another folder");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    runner.runInto(() -> replay.plan(moved), folder, List.of(options)).close();
    return replay.changedResults(folder);
  }
}

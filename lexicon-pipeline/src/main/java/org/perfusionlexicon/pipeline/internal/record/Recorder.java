package org.perfusionlexicon.pipeline.internal.record;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.perfusionlexicon.audit.methods.Methods;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.run.Jobs;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.pipeline.internal.digest.InputDigests;
import org.perfusionlexicon.support.Storage;

/** Writes a run's results, its record and its methods text. */
public final class Recorder {
  private final Storage storage;
  private final Registry registry;

  @Inject
  Recorder(Storage storage, Registry registry) {
    this.storage = storage;
    this.registry = registry;
  }

  /** Writes them into a folder that is being made. */
  public void write(Outcome outcome, InputDigests inputs, ResultFolder folder, int threads) {
    folder.refuseToSwallow(outcome.plan());
    try (Jobs jobs = new Jobs(threads)) {
      new ResultWriter(storage, folder.staging()).write(outcome, jobs);
      KeptInputs kept = KeptInputs.write(outcome.plan(), storage, folder.staging());
      RunRecord.write(outcome, registry.plugins(), folder, inputs, kept, jobs);
      // The flags and the text come after the record, so that a new remark or a change of wording
      // is no change of result.
      FlagWriter.write(outcome, storage, folder.staging());
      Files.writeString(
          folder.staging().resolve(Methods.FILE),
          Methods.of(outcome, registry.plugins()).markdown());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

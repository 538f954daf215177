package org.perfusionlexicon.cli.internal;

import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.pipeline.WriteOption;
import picocli.CommandLine.Option;

/** The flags that every command which writes results has. */
public final class RunOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; by default, all cores. The results are the same.")
  private @Nullable Integer threads;

  @Option(names = "--no-report", description = "Leave out report.html.")
  private boolean noReport;

  @Option(names = "--force", description = "Replace the result folder if it exists.")
  private boolean force;

  /** With the defaults, for picocli to fill. */
  public RunOptions() {}

  /** The number of threads. */
  public int threads() {
    return chosenThreads().orElse(Runtime.getRuntime().availableProcessors());
  }

  /** The number of threads, if the user chose one. */
  public OptionalInt chosenThreads() {
    if (threads != null && threads < 1) {
      throw new InputException("--threads cannot be " + threads + ". Give at least 1.");
    }
    return threads == null ? OptionalInt.empty() : OptionalInt.of(threads);
  }

  /** Whether to write the report. */
  public boolean wantsReport() {
    return !noReport;
  }

  /** Whether to replace an existing result folder. */
  public boolean force() {
    return force;
  }

  WriteOption[] writing() {
    return Stream.of(WriteOption.REPORT, WriteOption.REPLACE)
        .filter(option -> option == WriteOption.REPORT ? !noReport : force)
        .toArray(WriteOption[]::new);
  }
}

package org.perfusionlexicon.pipeline.internal.report;

import jakarta.inject.Inject;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.support.Storage;

/** Makes what describes a run's results: the statistics by region and the report. */
public final class ResultSummaries {
  private final Registry registry;
  private final Storage storage;

  @Inject
  ResultSummaries(Registry registry, Storage storage) {
    this.registry = registry;
    this.storage = storage;
  }

  /** The statistics of each map in each region. */
  public RegionStatistics regions(Outcome outcome, int threads) {
    return onThreads(threads, () -> RegionStatistics.of(outcome, false));
  }

  /** As {@link #regions}, but each curve of a table that has no labels is a region of its own. */
  public RegionStatistics regionsOrCurves(Outcome outcome, int threads) {
    return onThreads(threads, () -> RegionStatistics.of(outcome, true));
  }

  /** The report, as one page of HTML. */
  public String report(Outcome outcome, RegionStatistics regions, int threads) {
    return writeReport(outcome, regions, threads, new ByteArrayOutputStream())
        .toString(StandardCharsets.UTF_8);
  }

  private <T extends OutputStream> T writeReport(
      Outcome outcome, RegionStatistics regions, int threads, T stream) {
    return onThreads(
        threads,
        () -> {
          Report.write(outcome, regions, registry, stream);
          return stream;
        });
  }

  /**
   * Writes them beside the results. A failure gives a warning, and keeps the results. Without the
   * report, regions are summarized only if the user gave labels or a mask.
   */
  public void write(
      Outcome outcome, Path folder, boolean wantsReport, int threads, Consumer<String> warn) {
    Plan plan = outcome.plan();
    boolean isImage =
        plan.perRegion().isEmpty() && plan.domain().filter(domain -> !domain.isTable()).isPresent();
    boolean wantsRegions = RegionStatistics.areAskedFor(plan) || (wantsReport && isImage);
    RegionStatistics regions =
        (wantsRegions
                ? attempt(
                    folder.resolve(RegionStatistics.FILE),
                    warn,
                    () -> writeRegions(outcome, folder, threads))
                : Optional.<RegionStatistics>empty())
            .orElse(new RegionStatistics(List.of()));
    if (wantsReport) {
      Path page = folder.resolve(Report.FILE);
      attempt(
          page,
          warn,
          () -> {
            try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(page))) {
              return writeReport(outcome, regions, threads, stream);
            }
          });
    }
  }

  private RegionStatistics writeRegions(Outcome outcome, Path folder, int threads) {
    RegionStatistics regions = regions(outcome, threads);
    regions.write(storage, folder);
    return regions;
  }

  private interface Writing<T> {
    T write() throws IOException;
  }

  private static <T> Optional<T> attempt(Path file, Consumer<String> warn, Writing<T> writing) {
    try {
      return Optional.of(writing.write());
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      warn.accept(
          file.getFileName()
              + " was left out ("
              + (e instanceof InputException ? e.getMessage() : e)
              + "). The results are not affected.");
      try {
        Files.deleteIfExists(file);
      } catch (IOException stuck) {
        warn.accept("a part of " + file.getFileName() + " remains. Delete it.");
      }
      return Optional.empty();
    }
  }

  /**
   * Does work whose parallel streams are to use so many threads: they keep to the pool they start
   * in.
   */
  private static <T> T onThreads(int count, Supplier<T> work) {
    ForkJoinPool pool = new ForkJoinPool(count);
    try {
      return pool.submit(work::get).join();
    } finally {
      pool.shutdownNow();
    }
  }
}

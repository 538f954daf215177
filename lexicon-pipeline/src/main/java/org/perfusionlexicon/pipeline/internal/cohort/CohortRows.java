package org.perfusionlexicon.pipeline.internal.cohort;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.pipeline.internal.report.RegionStatistics;

/** One subject's rows of {@code cohort.csv}. */
public final class CohortRows {
  /** The table's headings. */
  public static final List<String> HEADER =
      Stream.of(
              List.of("subject", "status", "voxels_ok", "voxels_warned", "voxels_failed"),
              RegionStatistics.HEADER,
              List.of("verdict", "checks_in_doubt"))
          .flatMap(List::stream)
          .toList();

  private CohortRows() {}

  /** The one row of a subject whose run did not end. */
  public static List<List<Object>> ofFailure(String name, String cause) {
    return List.of(padded(List.of(name, "failed: " + cause), HEADER.size()));
  }

  /** A row for each region and result of a run. */
  public static List<List<Object>> of(
      String name, String status, Outcome outcome, RegionStatistics regions) {
    List<Object> start =
        List.of(
            name,
            status,
            count(outcome, one -> one == Status.OK),
            count(outcome, one -> one != Status.OK && !one.isFailure()),
            count(outcome, one -> one.isFailure() && one != Status.OUTSIDE_MASK));
    List<Object> end = verdict(outcome.checks());
    List<List<Object>> statistics =
        regions.rows().isEmpty()
            ? List.of(padded(List.of(), RegionStatistics.HEADER.size()))
            : regions.rows().stream().map(RegionStatistics.Row::cells).toList();
    return statistics.stream()
        .map(cells -> Stream.of(start, cells, end).flatMap(List::stream).toList())
        .toList();
  }

  /** The worst outcome, and the names of the checks that are doubtful or bad. */
  private static List<Object> verdict(Map<String, Verdict> checks) {
    return List.of(
        checks.values().stream()
            .map(Verdict::outcome)
            .max(Comparator.naturalOrder())
            .orElse(Verdict.Outcome.NOT_CHECKED)
            .word(),
        checks.entrySet().stream()
            .filter(check -> check.getValue().outcome().compareTo(Verdict.Outcome.GOOD) > 0)
            .map(Map.Entry::getKey)
            .collect(Collectors.joining(" ")));
  }

  private static int count(Outcome outcome, Predicate<Status> kind) {
    return outcome.counts().entrySet().stream()
        .filter(entry -> kind.test(entry.getKey()))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  private static List<Object> padded(List<Object> start, int size) {
    return Stream.concat(start.stream(), Stream.generate(() -> "")).limit(size).toList();
  }
}

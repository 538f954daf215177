package org.perfusionlexicon.pipeline.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.engine.uncertainty.Propagation;

/** The report's account of where each result's error comes from. */
final class ErrorShares {
  private static final int MOST_VOXELS = 500;
  private static final String FROM = "_from_";

  private ErrorShares() {}

  /** Gives the mean share of each cause in each variance, if the run propagates errors. */
  static Optional<Map<String, Object>> of(Shown shown) {
    Outcome outcome = shown.outcome();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (PlanStep step : outcome.plan().analysis()) {
      Propagation.shares(step).ifPresent(shares -> addRows(shares, outcome, rows));
    }
    return rows.isEmpty() ? Optional.empty() : Optional.of(Plain.object("rows", rows));
  }

  private static void addRows(
      Propagation.Shares shares, Outcome outcome, List<Map<String, Object>> rows) {
    double[][] sample = sample(shares.list(), outcome);
    Map<String, List<List<Object>>> byResult = new LinkedHashMap<>();
    for (int k = 0; k < shares.names().size(); k++) {
      int index = k;
      String[] name = shares.names().get(k).split(FROM, 2);
      Arrays.stream(sample)
          .mapToDouble(voxel -> voxel[index])
          .filter(Double::isFinite)
          .average()
          .ifPresent(
              mean ->
                  byResult
                      .computeIfAbsent(name[0], key -> new ArrayList<>())
                      .add(List.of(name[1], mean)));
    }
    byResult.forEach((name, causes) -> rows.add(Plain.object("name", name, "shares", causes)));
  }

  /** Reads voxels evenly from among the sound ones or, if there are none, from all with results. */
  private static double[][] sample(Wire wire, Outcome outcome) {
    Image status = outcome.status().orElse(null);
    if (outcome.allFailed()) {
      return new double[0][];
    }
    Value value;
    try {
      value = Shown.probe(outcome, wire);
    } catch (InputException noVoxelHasIt) {
      return new double[0][];
    }
    if (status == null || !(value instanceof Image image)) {
      return value instanceof Samples one ? new double[][] {one.toArray()} : new double[0][];
    }
    Set<Integer> codes = new HashSet<>();
    int total = 0;
    for (Map.Entry<Status, Integer> count : outcome.counts().entrySet()) {
      if (outcome.counts().containsKey(Status.OK)
          ? count.getKey() == Status.OK
          : !count.getKey().isFailure()) {
        codes.add(count.getKey().code());
        total += count.getValue();
      }
    }
    int stride = (total + MOST_VOXELS - 1) / MOST_VOXELS;
    IntStream.Builder voxels = IntStream.builder();
    int[] seen = {0};
    status.scan(
        (voxel, code) -> {
          if (codes.contains((int) code[0]) && seen[0]++ % stride == 0) {
            voxels.add(voxel);
          }
        });
    return image.read(voxels.build().toArray());
  }
}

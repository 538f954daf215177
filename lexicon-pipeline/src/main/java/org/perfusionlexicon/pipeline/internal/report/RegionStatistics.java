package org.perfusionlexicon.pipeline.internal.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.bind.Call;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.run.Labels;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.support.Storage;

/**
 * Statistics of each map in each region, by the G.US1 processes. Maps of fit errors have none.
 *
 * @param rows by region, and within a region in the order of the results
 */
public record RegionStatistics(List<Row> rows) {
  /** The statistics have this name in a result folder. */
  public static final String FILE = "regions.csv";

  /** The headings of {@link Row#cells}. */
  public static final List<String> HEADER =
      List.of(
          "region",
          "result",
          "unit",
          "n",
          "n_warned",
          "n_left_out",
          "mean",
          "sd",
          "median",
          "q1",
          "q3",
          "IQR");

  /**
   * One result in one region, in the result's unit. A statistic of too few voxels is NaN.
   *
   * @param region a label's number, {@code mask} or {@code all}
   * @param n the voxels that have a value, which the statistics are of
   * @param warned how many of those have a warning status
   * @param leftOut the region's voxels that have no value
   */
  public record Row(
      String region,
      String result,
      String unit,
      int n,
      int warned,
      int leftOut,
      double mean,
      double sd,
      double median,
      double q1,
      double q3,
      double iqr) {
    /** As a row of a table. */
    public List<Object> cells() {
      return List.of(region, result, unit, n, warned, leftOut, mean, sd, median, q1, q3, iqr);
    }
  }

  /** Refuses a file that is no label image, before any work is spent on the run. */
  public static void checkLabels(Plan plan) {
    Wire labels = plan.report().get("regions");
    if (labels != null && plan.slots().get(labels.slot()) instanceof Plan.Given given) {
      given.input().value().ifPresent(value -> Labels.voxels(labels, value));
    }
  }

  /** Whether the user has said where to look: by labels, or by a mask of their own. */
  public static boolean areAskedFor(Plan plan) {
    return plan.report().containsKey("regions")
        || plan.mask()
            .filter(mask -> plan.perRegion().isEmpty())
            .filter(mask -> plan.slots().get(mask.slot()) instanceof Plan.Given)
            .isPresent();
  }

  /**
   * Computes a run's statistics, of which there are none if no result varies by voxel. A table's
   * curves count as voxels.
   *
   * @param byCurve whether each curve of a table that has no labels is a region of its own
   */
  public static RegionStatistics of(Outcome outcome, Registry registry, boolean byCurve) {
    if (outcome.status().isEmpty()) {
      return new RegionStatistics(List.of());
    }
    Image status = outcome.status().get();
    BitSet warned = new BitSet();
    status.scan((voxel, code) -> warned.set(voxel, code[0] >= Status.ON_BOUND.code()));
    Map<String, int[]> regions = Regions.of(outcome, status, byCurve);
    List<List<Row>> byMap =
        ResultMap.of(outcome).parallelStream()
            .filter(map -> map.isMeasure() && !map.result().name().endsWith(ResultMap.ERROR))
            .map(
                map -> {
                  double[] values = map.values();
                  return regions.entrySet().stream()
                      .map(
                          region ->
                              row(
                                  region.getKey(),
                                  map,
                                  values,
                                  region.getValue(),
                                  warned,
                                  registry))
                      .toList();
                })
            .toList();
    return new RegionStatistics(
        IntStream.range(0, regions.size())
            .boxed()
            .flatMap(region -> byMap.stream().map(rows -> rows.get(region)))
            .toList());
  }

  private static Row row(
      String region,
      ResultMap map,
      double[] values,
      int[] voxels,
      BitSet warned,
      Registry registry) {
    double[] kept = new double[voxels.length];
    int n = 0;
    int doubtful = 0;
    for (int voxel : voxels) {
      if (Double.isFinite(values[voxel])) {
        kept[n++] = values[voxel];
        doubtful += warned.get(voxel) ? 1 : 0;
      }
    }
    kept = Arrays.copyOf(kept, n);
    // The values are sorted once here, so that each of the four quantiles finds them in order.
    Arrays.sort(kept);
    Vector data = Vector.adopt(kept, Unit.ONE);
    ToDoubleFunction<Call> statistic =
        call ->
            data.size() == 0
                ? Double.NaN
                : ((Samples) new ProcessCall(registry, call).with("data", data).run().main())
                    .get(0);
    return new Row(
        region,
        map.result().name(),
        map.image().unit().toString(),
        n,
        doubtful,
        voxels.length - n,
        statistic.applyAsDouble(Call.of("G.US1.001")),
        statistic.applyAsDouble(Call.of("G.US1.004")),
        statistic.applyAsDouble(Call.of("G.US1.005")),
        statistic.applyAsDouble(Call.of("G.US1.010").with("gamma", 0.25)),
        statistic.applyAsDouble(Call.of("G.US1.010").with("gamma", 0.75)),
        statistic.applyAsDouble(Call.of("G.US1.009")));
  }

  /** Writes {@code regions.csv}, unless there is nothing to say. */
  public void write(Storage storage, Path folder) {
    if (!rows.isEmpty()) {
      storage.writeTable(folder.resolve(FILE), HEADER, rows.stream().map(Row::cells).toList());
    }
  }
}

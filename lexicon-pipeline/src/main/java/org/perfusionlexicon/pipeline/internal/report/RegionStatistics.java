package org.perfusionlexicon.pipeline.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.run.Labels;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.numerics.ChunkedSample;
import org.perfusionlexicon.support.NumberSpool;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.Storage;

/**
 * Statistics of each map in each region, as G.US1 defines them. Maps of fit errors have none.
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
      given.input().value().ifPresent(value -> Labels.distinct(labels, value));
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
  public static RegionStatistics of(Outcome outcome, boolean byCurve) {
    if (outcome.status().isEmpty()) {
      return new RegionStatistics(List.of());
    }
    Image status = outcome.status().get();
    VoxelStates states = VoxelStates.of(status);
    Regions regions = Regions.of(outcome, status.geometry(), states.analysed(), byCurve);
    List<List<Row>> byMap =
        ResultMap.of(outcome).parallelStream()
            .filter(map -> map.isMeasure() && !map.result().name().endsWith(ResultMap.ERROR))
            .map(map -> rows(map, regions, states))
            .toList();
    return new RegionStatistics(
        IntStream.range(0, regions.names().size())
            .boxed()
            .flatMap(region -> byMap.stream().map(rows -> rows.get(region)))
            .toList());
  }

  private static List<Row> rows(ResultMap map, Regions regions, VoxelStates states) {
    try (ScratchStore store = NumberSpool.store()) {
      List<Tally> tallies = regions.names().stream().map(name -> new Tally(name, store)).toList();
      MapPieces.scan(
          map.image(),
          (voxels, numbers) -> {
            int[] places = regions.finder().apply(voxels);
            for (int i = 0; i < voxels.length; i++) {
              if (places[i] >= 0) {
                tallies.get(places[i]).add(numbers[i], states.isWarned(voxels[i]));
              }
            }
          });
      return tallies.stream().map(tally -> tally.row(map)).toList();
    }
  }

  /** Gathers one map's numbers in one region. */
  private static final class Tally {
    private final String region;
    private final NumberSpool values;
    private int warned;
    private int leftOut;

    Tally(String region, ScratchStore store) {
      this.region = region;
      values = new NumberSpool(store);
    }

    void add(double value, boolean isWarned) {
      if (Double.isFinite(value)) {
        values.add(value);
        warned += isWarned ? 1 : 0;
      } else {
        leftOut++;
      }
    }

    Row row(ResultMap map) {
      ChunkedSample sample = new ChunkedSample(values);
      double mean = sample.mean();
      double q1 = sample.interpolated(0.25);
      double median = sample.interpolated(0.5);
      double q3 = sample.interpolated(0.75);
      return new Row(
          region,
          map.result().name(),
          map.image().unit().toString(),
          sample.count(),
          warned,
          leftOut,
          mean,
          sample.standardDeviation(mean),
          median,
          q1,
          q3,
          q3 - q1);
    }
  }

  /** Writes {@code regions.csv}, unless there is nothing to say. */
  public void write(Storage storage, Path folder) {
    if (!rows.isEmpty()) {
      storage.writeTable(folder.resolve(FILE), HEADER, rows.stream().map(Row::cells).toList());
    }
  }
}

package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.ExponentialConvolution;
import org.perfusionlexicon.numerics.Quantiles;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.Grids;
import org.perfusionlexicon.support.Images;

/**
 * Tissue that takes up the agent and holds it, as muscle does and the lungs do not. It fills after
 * the arteries and before the veins, so it tells the two apart.
 */
final class SystemicTissue {
  private static final int MOST_READ = 12_000;
  private static final int FEWEST = 10;

  /** For its first pass, tissue that holds the agent ends at least this much higher than blood. */
  private static final double LEAST_RETENTION = 1.6;

  /** A tail must exceed that by so many standard errors. */
  private static final double SURE = 3;

  /** Noise can move a voxel's rise by so many seconds. */
  private static final double RISE_ERROR = 1;

  // Delays are tried in these steps, either way, on the curve up to a while after the blood's peak.
  private static final double DELAY_STEP = 0.5;
  private static final int DELAY_STEPS = 40;
  private static final double FITTED_SECONDS = 30;
  private static final double[] EFFLUX_RATES = {0.001, 0.005, 0.01, 0.02, 0.04, 0.08};

  private final List<FirstPass> voxels;
  private final Vector times;
  private final double[] median;

  private SystemicTissue(List<FirstPass> voxels, Vector times) {
    this.voxels = voxels;
    this.times = times;
    median = new double[times.size()];
    Arrays.setAll(
        median,
        frame ->
            Quantiles.medianInPlace(
                voxels.stream().mapToDouble(voxel -> voxel.values().get(frame)).toArray()));
  }

  /**
   * Looks for it in an even sample of the whole image.
   *
   * @param first the earliest blood
   * @param second later blood, up to whose fall the first pass is taken to last
   */
  static Optional<SystemicTissue> in(Image series, FirstPass first, FirstPass second) {
    Vector times = first.times();
    double[] weights =
        Trapezoids.weights(times, first.rise() - first.width(), second.rise() + second.width());
    double tailPerArea =
        LEAST_RETENTION
            * Math.max(0, first.tail())
            / Vectors.dot(weights, first.values().toArray());
    double error = SURE / Math.sqrt(times.size() / 4.0);
    int size = series.geometry().size();
    int count = Math.min(size, MOST_READ);
    // A place is drawn within each stretch, since a fixed stride could keep to a few columns.
    Random random = new Random(1);
    int[] sample =
        IntStream.range(0, count)
            .map(i -> (int) ((long) i * size / count) + random.nextInt(size / count))
            .toArray();
    List<FirstPass> holding =
        Arrays.stream(series.read(sample))
            .filter(Images::isFinite)
            .map(values -> FirstPass.of(values, times))
            .filter(
                pass ->
                    pass.tail()
                        > error * pass.noise()
                            + tailPerArea
                                * Math.max(0, Vectors.dot(weights, pass.values().toArray())))
            .toList();
    return holding.size() < FEWEST
        ? Optional.empty()
        : Optional.of(new SystemicTissue(holding, times));
  }

  /** Gives the share of the agent that is held by voxels which fill before some blood does. */
  double shareBefore(FirstPass blood) {
    double sooner = blood.rise() - RISE_ERROR;
    return voxels.stream()
            .filter(voxel -> voxel.enhances() && voxel.rise() < sooner)
            .mapToDouble(FirstPass::tail)
            .sum()
        / voxels.stream().mapToDouble(FirstPass::tail).sum();
  }

  /**
   * Gives how many seconds the tissue's median curve lags some blood, by the extended Tofts model.
   * A threshold would not do, since slow uptake crosses it long after it starts.
   */
  double delayAfter(FirstPass blood) {
    double[] grid = times.toArray();
    double[] tissue =
        Arrays.copyOf(median, Grids.floor(times, grid[blood.peak()] + FITTED_SECONDS) + 1);
    Curve plasma = new Curve(blood.values(), times);
    double best = Double.NEGATIVE_INFINITY;
    double delay = 0;
    for (double rate : EFFLUX_RATES) {
      Curve leaked =
          new Curve(Vector.of(ExponentialConvolution.of(grid, plasma.toArray(), rate)), times);
      for (int step = -DELAY_STEPS; step <= DELAY_STEPS; step++) {
        double tried = step * DELAY_STEP;
        double explained =
            explained(
                tissue,
                delayed(plasma, tried, tissue.length),
                delayed(leaked, tried, tissue.length));
        if (explained > best) {
          best = explained;
          delay = tried;
        }
      }
    }
    return delay;
  }

  private static double[] delayed(Curve curve, double delay, int frames) {
    return IntStream.range(0, frames)
        .mapToDouble(i -> Grids.interpolate(curve, curve.x(i) - delay))
        .toArray();
  }

  /**
   * Gives the sum of squares that two curves explain, with no negative share of the vascular one.
   */
  private static double explained(double[] tissue, double[] vascular, double[] leaked) {
    double norm = Vectors.dot(leaked, leaked);
    Vectors.add(-Vectors.dot(vascular, leaked) / norm, leaked, vascular);
    double byLeak = Vectors.dot(tissue, leaked);
    double byVessels = Math.max(0, Vectors.dot(tissue, vascular));
    return byLeak * byLeak / norm + byVessels * byVessels / Vectors.dot(vascular, vascular);
  }
}

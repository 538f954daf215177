package org.perfusionlexicon.stats;

import java.util.function.IntToDoubleFunction;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Mask;

/**
 * Averages voxels' standard deviations over small squares of each slice, and then over neighbouring
 * squares. A few wild voxels move such a mean less than they would a mean of variances.
 */
final class NoiseCells {
  private static final int SIDE = 8;

  /** In a slice at least this wide and high, every second row and column is enough. */
  private static final int WIDE = 32;

  /** With so many degrees of freedom, 95 % intervals cover over 94 %. */
  private static final int ENOUGH_DEGREES = 60;

  /** Where the squares within this reach hold too few voxels, the whole image's level serves. */
  private static final int FARTHEST = 3;

  private static final int SUMS = 3;

  private final Geometry geometry;
  private final int across;
  private final int down;

  /** For each cell, these are the sums of the weights, their squares and the weighted values. */
  private final double[] sums;

  private final double[] whole = new double[SUMS];
  private long voxels;

  NoiseCells(Geometry geometry) {
    this.geometry = geometry;
    across = (geometry.nx() + SIDE - 1) / SIDE;
    down = (geometry.ny() + SIDE - 1) / SIDE;
    sums = new double[SUMS * across * down * geometry.nz()];
  }

  /** Gives the voxels that are worth reading. */
  Mask sample() {
    int nx = geometry.nx();
    int ny = geometry.ny();
    return Math.min(nx, ny) < WIDE
        ? Mask.all(geometry)
        : Mask.of(geometry, voxel -> voxel % nx % 2 == 0 && voxel / nx % ny % 2 == 0);
  }

  /**
   * Adds a voxel. Its signal is its weight, since magnitudes scatter less in air than in tissue.
   */
  void add(int voxel, double deviation, double signal) {
    if (Double.isFinite(deviation + signal) && signal > 0) {
      double[] terms = {signal, signal * signal, signal * deviation};
      for (int k = 0; k < SUMS; k++) {
        sums[SUMS * cell(voxel) + k] += terms[k];
        whole[k] += terms[k];
      }
      voxels++;
    }
  }

  /** Gives the number of voxels that were pooled. */
  long voxels() {
    return voxels;
  }

  /** Gives each voxel's noise level, if every deviation had so many degrees of freedom. */
  IntToDoubleFunction levels(int degrees) {
    double expected = meanDeviation(degrees);
    float[] levels = new float[sums.length / SUMS];
    for (int cell = 0; cell < levels.length; cell++) {
      double[] pooled = whole;
      for (int reach = FARTHEST; reach > 0; reach--) {
        double[] near = around(cell, reach);
        pooled = degrees * near[0] * near[0] > ENOUGH_DEGREES * near[1] ? near : pooled;
      }
      levels[cell] = (float) (pooled[2] / pooled[0] / expected);
    }
    return voxel -> levels[cell(voxel)];
  }

  private int cell(int voxel) {
    int row = voxel / geometry.nx();
    int slice = row / geometry.ny();
    return voxel % geometry.nx() / SIDE + across * (row % geometry.ny() / SIDE + down * slice);
  }

  private double[] around(int cell, int reach) {
    int x = cell % across;
    int y = cell / across % down;
    double[] near = new double[SUMS];
    for (int dy = -Math.min(reach, y); dy <= Math.min(reach, down - 1 - y); dy++) {
      for (int dx = -Math.min(reach, x); dx <= Math.min(reach, across - 1 - x); dx++) {
        for (int k = 0; k < SUMS; k++) {
          near[k] += sums[SUMS * (cell + dx + across * dy) + k];
        }
      }
    }
    return near;
  }

  /** Gives the mean sample deviation of unit Gaussian noise, √(2/ν) Γ((ν + 1)/2) / Γ(ν/2). */
  private static double meanDeviation(int degrees) {
    double gammas = 1 / Math.sqrt(Math.PI);
    for (int v = 1; v < degrees; v++) {
      gammas = v / (2 * gammas);
    }
    return Math.sqrt(2.0 / degrees) * gammas;
  }
}

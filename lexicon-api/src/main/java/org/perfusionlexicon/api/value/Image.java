package org.perfusionlexicon.api.value;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;

/**
 * A scalar or a curve for each voxel. The numbers are fetched on demand, from a file or from the
 * steps that compute them, so an image need not fit in memory. A missing voxel is NaN.
 */
public final class Image implements Value {
  private static final int SCAN_BLOCK = 1024;

  /** Where an image's numbers come from. Several threads may read at once. */
  @FunctionalInterface
  public interface Source {
    /** For each voxel index, in any order, a new array of its coherent values over the frames. */
    double[][] read(int[] voxels);

    /** Reads voxels as rows: frame f of the i-th voxel goes in {@code frames[f][i]}. */
    default void readFrames(int[] voxels, double[][] frames) {
      double[][] curves = read(voxels);
      for (int i = 0; i < curves.length; i++) {
        for (int f = 0; f < frames.length; f++) {
          frames[f][i] = curves[i][f];
        }
      }
    }

    /**
     * Visits voxels in ascending order on the calling thread; a source may work ahead on others.
     */
    default void scan(Mask mask, Visitor visitor) {
      int next = 0;
      for (int left = mask.count(); left > 0; left -= SCAN_BLOCK) {
        int[] voxels = new int[Math.min(left, SCAN_BLOCK)];
        for (int count = 0; count < voxels.length; next++) {
          if (mask.contains(next)) {
            voxels[count++] = next;
          }
        }
        double[][] rows = read(voxels);
        for (int i = 0; i < voxels.length; i++) {
          visitor.visit(voxels[i], rows[i]);
        }
      }
    }
  }

  /** Receives one voxel of a scan. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes a voxel's index and its coherent values, in an array that it may keep. */
    void visit(int voxel, double[] values);
  }

  private final Geometry geometry;
  private final int frames;
  private final @Nullable Vector grid;
  private final Unit unit;
  private final Source source;

  /** An image with so many values for each voxel, and no grid for them. */
  public Image(Geometry geometry, int frames, Unit unit, Source source) {
    this(geometry, frames, null, unit, source);
  }

  private Image(Geometry geometry, int frames, @Nullable Vector grid, Unit unit, Source source) {
    this.geometry = geometry;
    this.frames = frames;
    this.grid = grid;
    this.unit = unit;
    this.source = source;
  }

  /** A map whose coherent value at each voxel index is given by a function. */
  public static Image ofScalars(Geometry geometry, Unit unit, IntToDoubleFunction coherent) {
    return new Image(
        geometry,
        1,
        unit,
        new Source() {
          @Override
          public double[][] read(int[] voxels) {
            double[][] rows = new double[voxels.length][];
            for (int i = 0; i < rows.length; i++) {
              rows[i] = new double[] {coherent.applyAsDouble(voxels[i])};
            }
            return rows;
          }

          @Override
          public void readFrames(int[] voxels, double[][] frames) {
            for (int i = 0; i < voxels.length; i++) {
              frames[0][i] = coherent.applyAsDouble(voxels[i]);
            }
          }
        });
  }

  /** A series whose coherent curve at each voxel index is given by a function. */
  public static Image ofCurves(
      Geometry geometry, Vector grid, Unit unit, IntFunction<double[]> coherent) {
    return new Image(
        geometry,
        grid.size(),
        grid,
        unit,
        voxels ->
            Arrays.stream(voxels)
                .mapToObj(v -> coherent.apply(v).clone())
                .toArray(double[][]::new));
  }

  /** Gives this image's numbers on a grid, such as frame times or flip angles. */
  public Image withGrid(Vector points) {
    if (points.size() != frames) {
      throw new InputException(
          "the image has "
              + frames
              + " volumes but "
              + points.size()
              + " grid points are given. Give one for each volume.");
    }
    return new Image(geometry, frames, points, unit, source);
  }

  /** Gives an image with this one's voxels, frames and grid, and other numbers. */
  public Image withSource(Unit newUnit, Source newSource) {
    return new Image(geometry, frames, grid, newUnit, newSource);
  }

  /** Gives this image's coherent values, to be shown in another unit. */
  public Image withUnit(Unit other) {
    return withSource(other, source);
  }

  /** Where the voxels lie. */
  public Geometry geometry() {
    return geometry;
  }

  /** The number of values for each voxel; 1 for a map. */
  public int frames() {
    return frames;
  }

  /** The grid of each voxel's curve, if it is known. */
  public Optional<Vector> grid() {
    return Optional.ofNullable(grid);
  }

  /** The unit the numbers were stated in. */
  public Unit unit() {
    return unit;
  }

  /** For each voxel index, a new array of its coherent values. Ask for many voxels at a time. */
  public double[][] read(int... voxels) {
    return source.read(voxels);
  }

  /** Puts frame f of the i-th voxel in {@code frames[f][i]}. It takes an array for each frame. */
  public void readFrames(int[] voxels, double[][] frames) {
    source.readFrames(voxels, frames);
  }

  /** Visits every voxel in ascending order, on the calling thread. */
  public void scan(Visitor visitor) {
    source.scan(Mask.all(geometry), visitor);
  }

  /** Visits a mask's voxels in ascending order, on the calling thread. No others are computed. */
  public void scan(Mask mask, Visitor visitor) {
    if (mask.geometry().size() != geometry.size()) {
      throw new InputException(
          "the mask has "
              + mask.geometry().size()
              + " voxels but the data have "
              + geometry.size()
              + ". Give a mask on the data's grid.");
    }
    source.scan(mask, visitor);
  }
}

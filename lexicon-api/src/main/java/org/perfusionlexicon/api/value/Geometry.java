package org.perfusionlexicon.api.value;

import java.util.List;
import org.perfusionlexicon.api.InputException;

/**
 * Where an image's voxels lie, or which curves a table holds. Voxel {@code (x, y, z)}, each counted
 * from 0, has the index {@code x + nx * (y + ny * z)}.
 *
 * @param spacing the three voxel sizes in mm
 * @param qform the scanner's placement, as NIfTI has it
 * @param sform the general placement, which is preferred where both are known
 * @param names for a table, each curve's name; empty for an image
 */
public record Geometry(
    int nx,
    int ny,
    int nz,
    List<Double> spacing,
    Placement qform,
    Placement sform,
    List<String> names) {

  /**
   * A map from voxel indices to millimetres in RAS+ space.
   *
   * @param code NIfTI's code for the space; 0 where the position is not known
   * @param affine three rows of four numbers, row after row; empty where it is not known
   */
  public record Placement(int code, List<Double> affine) {
    /** No known position. */
    public static final Placement UNKNOWN = new Placement(0, List.of());

    /** Copies the list. */
    public Placement {
      affine = List.copyOf(affine);
    }
  }

  /** Copies the lists, and refuses a size that no image can have. */
  public Geometry {
    if (nx < 1 || ny < 1 || nz < 1 || (double) nx * ny * nz > Integer.MAX_VALUE) {
      throw new InputException(
          "an image cannot be "
              + nx
              + " x "
              + ny
              + " x "
              + nz
              + " voxels. Give at least 1 along each axis, and at most "
              + Integer.MAX_VALUE
              + " in all.");
    }
    spacing = List.copyOf(spacing);
    names = List.copyOf(names);
  }

  /** Voxels of 1 mm at no known position. */
  public static Geometry of(int nx, int ny, int nz) {
    return new Geometry(
        nx, ny, nz, List.of(1.0, 1.0, 1.0), Placement.UNKNOWN, Placement.UNKNOWN, List.of());
  }

  /** A table's curves, as a row of voxels. */
  public static Geometry ofTable(List<String> names) {
    return new Geometry(
        names.size(), 1, 1, List.of(1.0, 1.0, 1.0), Placement.UNKNOWN, Placement.UNKNOWN, names);
  }

  /** Whether this is a table of named curves. */
  public boolean isTable() {
    return !names.isEmpty();
  }

  /** The number of voxels. */
  public int size() {
    return nx * ny * nz;
  }

  /** The index of a voxel. */
  public int index(int x, int y, int z) {
    return x + nx * (y + ny * z);
  }

  /** The placement to go by: the sform if known, else the qform. */
  public Placement placement() {
    return sform.code() > 0 ? sform : qform;
  }
}

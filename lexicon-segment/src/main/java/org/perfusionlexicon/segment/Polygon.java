package org.perfusionlexicon.segment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.support.Images;

/** A closed outline in one slice. Voxel centres lie at whole coordinates, counted from 1. */
record Polygon(int slice, List<Polygon.Corner> corners) {
  private static final double ON_EDGE = 1e-9;

  record Corner(double x, double y) {}

  /**
   * Reads rows of x, y, slice and perhaps a label. Rows with the same slice and label make one
   * polygon.
   */
  static List<Polygon> allOf(Matrix rows, Geometry geometry) {
    if (rows.columns() != 3 && rows.columns() != 4) {
      throw new InputException(
          "'polygons' has rows of "
              + rows.columns()
              + " numbers. Write each corner as [x, y, slice].");
    }
    Map<List<Double>, Polygon> found = new LinkedHashMap<>();
    for (int r = 0; r < rows.rows(); r++) {
      Corner corner = new Corner(rows.get(r, 0), rows.get(r, 1));
      double slice = rows.get(r, 2);
      if (!(spans(geometry.nx(), corner.x)
          && spans(geometry.ny(), corner.y)
          && spans(geometry.nz(), slice)
          && slice == Math.rint(slice))) {
        throw new InputException(
            "corner "
                + (r + 1)
                + " of 'polygons' is not in a slice of the image, which is "
                + Images.shape(geometry)
                + ". Give [x, y, slice] in voxels, counted from 1.");
      }
      found
          .computeIfAbsent(
              List.of(slice, rows.get(r, rows.columns() == 4 ? 3 : 2)),
              key -> new Polygon((int) slice, new ArrayList<>()))
          .corners
          .add(corner);
    }
    for (Polygon polygon : found.values()) {
      if (polygon.corners.size() < 3) {
        throw new InputException(
            "a polygon in slice "
                + polygon.slice
                + " has fewer than three corners. Add corners, or remove it.");
      }
    }
    return List.copyOf(found.values());
  }

  private static boolean spans(int size, double coordinate) {
    return coordinate >= 0.5 && coordinate <= size + 0.5;
  }

  /** By the even-odd rule, with the outline itself inside. */
  boolean contains(double x, double y) {
    boolean inside = false;
    Corner a = corners.get(corners.size() - 1);
    for (Corner b : corners) {
      double side = (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
      if (Math.abs(side) <= ON_EDGE && (x - a.x) * (x - b.x) + (y - a.y) * (y - b.y) <= ON_EDGE) {
        return true;
      }
      if ((a.y > y) != (b.y > y) && (side > 0) == (b.y > a.y)) {
        inside = !inside;
      }
      a = b;
    }
    return inside;
  }
}

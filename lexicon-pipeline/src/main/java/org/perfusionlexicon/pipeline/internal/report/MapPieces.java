package org.perfusionlexicon.pipeline.internal.report;

import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.UnitRows;

/** Reads a whole map in pieces of consecutive voxels, so that none is held. */
final class MapPieces {
  private static final int VOXELS = 1 << 14;

  /** Takes some voxels, and the map's number for each, in arrays that are used again. */
  interface Visitor {
    void visit(int[] voxels, double[] numbers);
  }

  private MapPieces() {}

  /** Visits the pieces in order. The numbers are in the map's own unit. */
  static void scan(Image map, Visitor visitor) {
    int size = map.geometry().size();
    int[] voxels = new int[0];
    double[][] rows = new double[1][0];
    for (int first = 0; first < size; first += voxels.length) {
      if (voxels.length != Math.min(VOXELS, size - first)) {
        voxels = new int[Math.min(VOXELS, size - first)];
        rows[0] = new double[voxels.length];
      }
      Lanes.countFrom(first, voxels);
      map.readFrames(voxels, rows);
      UnitRows.fromCoherent(map.unit(), rows[0], voxels.length);
      visitor.visit(voxels, rows[0]);
    }
  }
}

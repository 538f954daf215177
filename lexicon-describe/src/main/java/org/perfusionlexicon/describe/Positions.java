package org.perfusionlexicon.describe;

import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/** Finds and checks places in a row of samples. Results count from 0. */
final class Positions {
  private Positions() {}

  static int ofMaximum(Samples data) {
    return ofExtreme(data, 1);
  }

  static int ofMinimum(Samples data) {
    return ofExtreme(data, -1);
  }

  private static int ofExtreme(Samples data, int sign) {
    int best = 0;
    for (int i = 1; i < data.size(); i++) {
      if (sign * data.get(i) > sign * data.get(best)) {
        best = i;
      }
    }
    return best;
  }

  static int fromOne(int index, Samples data) {
    if (index > data.size()) {
      throw new InputException(
          "'index' is "
              + index
              + " but the data end at sample "
              + data.size()
              + ". Give an index from 1 to "
              + data.size()
              + ".");
    }
    return index - 1;
  }

  /** Refuses a grid on which a slope or an area has no meaning. */
  static Vector requireSpan(Vector grid) {
    if (grid.size() < 2) {
      throw new InputException("'data' has only one sample. Give a curve of two or more.");
    }
    return Grids.requireAscending(grid, "'data'");
  }
}

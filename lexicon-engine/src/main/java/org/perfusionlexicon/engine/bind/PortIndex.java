package org.perfusionlexicon.engine.bind;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The positions of a few port names. Every port is found through this for every voxel, and a
 * general map would spend longer on calling {@code hashCode} and {@code equals} than on the search.
 */
public final class PortIndex {
  private final @Nullable String[] table;
  private final int[] positions;

  public PortIndex(List<String> names) {
    table = new String[4 * Integer.highestOneBit(2 * names.size() + 1)];
    positions = new int[table.length];
    Arrays.fill(positions, -1);
    for (int i = 0; i < names.size(); i++) {
      int place = place(names.get(i));
      table[place] = names.get(i);
      positions[place] = i;
    }
  }

  /** The position of a name, or -1. */
  public int indexOf(String name) {
    return positions[place(name)];
  }

  private int place(String name) {
    int place = name.hashCode() & (table.length - 1);
    while (table[place] != null && !name.equals(table[place])) {
      place = (place + 1) & (table.length - 1);
    }
    return place;
  }
}

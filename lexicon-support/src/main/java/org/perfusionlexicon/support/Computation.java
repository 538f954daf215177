package org.perfusionlexicon.support;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Text;

/**
 * Ports that choose how a result is computed, and not what is computed. They exist so that a stored
 * run keeps its last digits. The methods text gives them only in its table of settings.
 */
public final class Computation {
  private static final Quantity WAY =
      Q.OTHER_GENERAL.unlisted("computation", "Way of computing", "");

  private Computation() {}

  /** Makes such a port. The first of its ways is the default. */
  public static In<Text> choice(String name, String... ways) {
    return In.choice(name, WAY, ways).orElse(ways[0]);
  }

  /** Tells whether a port is such a choice. */
  public static boolean isChoice(In<?> port) {
    return port.quantity().code().equals(WAY.code());
  }
}

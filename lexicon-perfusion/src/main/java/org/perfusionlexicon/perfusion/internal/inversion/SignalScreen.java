package org.perfusionlexicon.perfusion.internal.inversion;

import java.util.Set;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.numerics.LaneRange;

/** Tells a signal that measures something from background, padding and damage. */
public final class SignalScreen {
  // Inversion recovery, phase, and a signal proportional to concentration.
  private static final Set<String> SIGNED_MODELS =
      Set.of("M.SM2.005", "M.SM2.006", "M.SM7.001", "M.MS3.001");

  private SignalScreen() {}

  /** Whether no model in this process, or beneath it, can give zero or a negative signal. */
  public static boolean expectsMagnitude(Setup setup) {
    Signature signature = setup.signature();
    boolean unknownModel = signature.isUnlisted() && signature.code().startsWith("M.");
    return !unknownModel
        && !SIGNED_MODELS.contains(signature.code())
        && signature.methods().stream()
            .filter(setup::isBound)
            .allMatch(port -> expectsMagnitude(setup.method(port)));
  }

  /** What is wrong with a signal. Two equal samples do not yet make a flat one. */
  public static Status check(Samples signal, boolean magnitude) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < signal.size(); i++) {
      double sample = signal.get(i);
      lowest = sample < lowest ? sample : lowest;
      highest = sample > highest ? sample : highest;
    }
    if (magnitude && lowest <= 0) {
      return lowest < 0 ? Status.NEGATIVE_SIGNAL : Status.ZERO_SIGNAL;
    }
    if (lowest == highest && signal.size() > 2) {
      return lowest == 0 ? Status.ZERO_SIGNAL : Status.FLAT_SIGNAL;
    }
    return Status.OK;
  }

  /** Sets a row to NaN for every voxel that {@link #check} might turn away. */
  public static void markSuspects(double[][] signal, boolean magnitude, double[] row, int count) {
    LaneRange range = new LaneRange(signal, count);
    range.markOutside(magnitude ? Double.MIN_VALUE : -Double.MAX_VALUE, Double.MAX_VALUE, row);
    if (signal.length > 2) {
      range.markFlat(row);
    }
  }
}

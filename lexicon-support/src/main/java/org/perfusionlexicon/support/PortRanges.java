package org.perfusionlexicon.support;

import java.util.Arrays;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;

/** Holds values to the range that their port allows. */
public final class PortRanges {
  private PortRanges() {}

  /** Whether every sample is in the port's range, or is NaN. */
  public static boolean isInRange(Samples samples, In<?> port) {
    In.Range valid = port.valid();
    for (int i = 0; i < samples.size(); i++) {
      double x = samples.get(i);
      if (x < valid.lower()
          || x > valid.upper()
          || (port.isWhole() && Math.abs(x - Math.rint(x)) > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Refuses a value common to all voxels that the port cannot take. */
  public static void checkRange(Samples samples, In<?> port) {
    if (!port.allowsMissing()
        && Arrays.stream(samples.toArray())
            .anyMatch(x -> Double.isNaN(x) || (samples.size() > 1 && Double.isInfinite(x)))) {
      throw new InputException(
          label(port)
              + " holds a value that is missing or not finite. Give a number at every point.");
    }
    if (!isInRange(samples, port)) {
      In.Range valid = port.valid();
      Unit unit = samples.unit();
      String from =
          valid.lower() == Double.MIN_VALUE
              ? " above 0"
              : Double.isFinite(valid.lower())
                  ? " of at least " + rounded(valid.lower(), unit)
                  : "";
      String to =
          valid.upper() < Integer.MAX_VALUE
              ? (from.isEmpty() ? " of" : " and")
                  + (valid.upper() == Math.nextDown(1.0) ? " below " : " at most ")
                  + rounded(valid.upper(), unit)
              : "";
      throw new InputException(
          label(port)
              + (samples instanceof Scalar ? " cannot be " + samples : " holds an impossible value")
              + ". Give a"
              + (port.isWhole() ? " whole number" : " value")
              + from
              + to
              + ".");
    }
  }

  private static String rounded(double coherent, Unit unit) {
    return Digits.format(coherent, unit, 6);
  }

  /** A port as messages name it. */
  public static String label(In<?> port) {
    return "'" + port.name() + "' (" + port.quantity() + ")";
  }
}

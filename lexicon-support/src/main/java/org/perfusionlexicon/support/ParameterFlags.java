package org.perfusionlexicon.support;

import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Status;

/** The flags of one fitted parameter, which fits raise and the executor reserves bits for. */
public record ParameterFlags(Flag atUpper, Flag atLower, Flag notIdentifiable) {
  /** Takes the parameter's name and lower bound. To rest on a lower bound of zero is harmless. */
  public static ParameterFlags of(String name, double lowerBound) {
    Flag.Kind lower = lowerBound == 0 ? Flag.Kind.MINOR : Flag.Kind.SERIOUS;
    return new ParameterFlags(
        new Flag(name + " at upper bound", Flag.Kind.SERIOUS, Status.ON_BOUND),
        new Flag(name + " at lower bound", lower, Status.ON_BOUND),
        new Flag(name + " not identifiable", Flag.Kind.SERIOUS, Status.NOT_IDENTIFIABLE));
  }
}

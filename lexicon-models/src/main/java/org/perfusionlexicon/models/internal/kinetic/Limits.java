package org.perfusionlexicon.models.internal.kinetic;

/** The least flow and volume, which stand for the limits at 0, derivatives included. */
final class Limits {
  private Limits() {}

  /** A volume to divide by. */
  static double volume(double fraction) {
    return Math.max(fraction, 1e-9);
  }

  /** A flow to divide by. */
  static double flow(double perSecond) {
    return Math.max(perSecond, 1e-15);
  }
}

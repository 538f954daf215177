package org.perfusionlexicon.io.internal.raw;

/** Tells multi-shot echo-planar imaging, in which a volume takes several repetition times. */
public final class Shots {
  /** The reason to doubt TR as the time between volumes. */
  public static final String SEVERAL = "the echo train is too short to fill a slice in one shot";

  private static final double HIGHEST_USUAL_ACCELERATION = 4;
  // Partial Fourier lets one shot leave out up to half of the lines, but seldom quite half.
  private static final double FEWEST_SHOTS = 1.9;

  private Shots() {}

  /**
   * Whether a slice's lines need several echo trains. What is not on record is NaN. Older Siemens
   * software writes a train of 1 for every echo-planar scan, which says nothing.
   */
  public static boolean areSeveral(double lines, double train, double acceleration) {
    double factor = acceleration >= 1 ? acceleration : HIGHEST_USUAL_ACCELERATION;
    return train > 1 && lines / (train * factor) >= FEWEST_SHOTS;
  }
}

package org.perfusionlexicon.models.internal.kinetic.variableprojection;

/** The two terms of which an impulse response is made. */
public enum ResponseForm {
  EXPONENTIAL(RateGrid.NOTHING, RateGrid.NOTHING, RateGrid.FASTEST),
  IMPULSE_AND_EXPONENTIAL(RateGrid.IMPULSE, RateGrid.IMPULSE, RateGrid.FASTEST),
  IMPULSE_AND_CONSTANT(RateGrid.IMPULSE, RateGrid.IMPULSE, 0),
  EXPONENTIAL_AND_CONSTANT(1, RateGrid.FASTEST, 0),
  TWO_EXPONENTIALS(1, RateGrid.FASTEST, RateGrid.FASTEST);

  // The fast term may take the entries of the rate grid from firstFast to lastFast, and the
  // slow term those from 0 to lastSlow.
  final int firstFast;
  final int lastFast;
  final int lastSlow;

  ResponseForm(int firstFast, int lastFast, int lastSlow) {
    this.firstFast = firstFast;
    this.lastFast = lastFast;
    this.lastSlow = lastSlow;
  }

  /** Whether the fast term is an impulse. */
  public boolean hasImpulse() {
    return lastFast == RateGrid.IMPULSE;
  }

  /** Whether the slow rate is the only one to be found. */
  boolean hasOneFreeRate() {
    return firstFast > RateGrid.FASTEST && lastSlow > 0;
  }

  boolean mayBeFast(int entry) {
    return entry >= firstFast && entry <= lastFast;
  }

  boolean uses(int entry) {
    return entry <= lastSlow || mayBeFast(entry);
  }
}

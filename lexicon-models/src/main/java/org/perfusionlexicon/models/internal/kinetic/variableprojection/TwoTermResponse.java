package org.perfusionlexicon.models.internal.kinetic.variableprojection;

/**
 * The two-term response that best explains a curve at one delay. Neither amplitude is negative. An
 * impulse is a fast term of infinite rate, whose amplitude is its weight.
 *
 * @param cost the sum of squares that it leaves
 */
public record TwoTermResponse(
    double delay, double fast, double fastRate, double slow, double slowRate, double cost) {
  /** Tells whether it has no exponential, as where nothing enhances. It may have an impulse. */
  public boolean isInstant() {
    return slow == 0 && (fast == 0 || fastRate == Double.POSITIVE_INFINITY);
  }
}

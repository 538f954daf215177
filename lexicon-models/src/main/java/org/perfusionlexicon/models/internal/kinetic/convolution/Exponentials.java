package org.perfusionlexicon.models.internal.kinetic.convolution;

import java.util.Arrays;

/**
 * An impulse response as a weighted impulse and a sum of exponentials, with the derivatives of
 * every coefficient. The last few exponentials may begin only after a transit time. A model fills
 * it from its parameters; it knows nothing of inputs or grids.
 */
public final class Exponentials {
  final Coefficient impulse;
  final Coefficient transit;
  final Coefficient[] amplitudes;
  final Coefficient[] rates;

  /** The number of exponentials that begin at once. */
  final int prompt;

  /**
   * All zero, for so many parameters, and exponentials that begin at once and after the transit.
   */
  public Exponentials(int parameters, int prompt, int late) {
    this.prompt = prompt;
    impulse = new Coefficient(parameters);
    transit = new Coefficient(parameters);
    amplitudes = new Coefficient[prompt + late];
    rates = new Coefficient[prompt + late];
    Arrays.setAll(amplitudes, m -> new Coefficient(parameters));
    Arrays.setAll(rates, m -> new Coefficient(parameters));
  }

  /** The number of exponentials. */
  public int terms() {
    return rates.length;
  }

  /** The weight of the impulse at time 0. */
  public Coefficient impulse() {
    return impulse;
  }

  /** The time at which the late exponentials begin. */
  public Coefficient transit() {
    return transit;
  }

  /** The value at which an exponential begins. */
  public Coefficient amplitude(int term) {
    return amplitudes[term];
  }

  /** The rate at which an exponential decays. */
  public Coefficient rate(int term) {
    return rates[term];
  }
}

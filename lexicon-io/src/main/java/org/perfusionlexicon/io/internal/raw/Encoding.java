package org.perfusionlexicon.io.internal.raw;

import java.nio.ByteOrder;

/** How stored bytes become numbers: {@code slope * sample + intercept}. */
public record Encoding(SampleType type, ByteOrder order, double slope, double intercept) {
  /** Turns consecutive samples into numbers. */
  void scale(double[] samples, int first, int count) {
    if (slope != 1 || intercept != 0) {
      for (int i = first; i < first + count; i++) {
        samples[i] = slope * samples[i] + intercept;
      }
    }
  }
}

package org.perfusionlexicon.numerics;

/**
 * Exact statistics of the finite numbers in a list that comes in chunks. They take a few passes
 * over the list, in memory that does not grow with it. One thread uses it.
 */
public final class ChunkedSample {
  private static final int MOST_HELD = 1 << 17;
  private static final int DIGIT_BITS = 16;

  private final Iterable<double[]> chunks;
  private final int finite;

  // These numbers were last gathered for a quantile, and so many others lie below them.
  private double[] held = new double[0];
  private int belowHeld;

  /** Takes a list that gives the same numbers each time it is read. */
  public ChunkedSample(Iterable<double[]> chunks) {
    this.chunks = chunks;
    int count = 0;
    for (double[] chunk : chunks) {
      count += countFinite(chunk);
    }
    finite = count;
  }

  private static int countFinite(double[] numbers) {
    int count = 0;
    for (double number : numbers) {
      count += Double.isFinite(number) ? 1 : 0;
    }
    return count;
  }

  /** Counts the finite numbers. */
  public int count() {
    return finite;
  }

  /** The mean, with a second pass that takes out the rounding of the first. */
  public double mean() {
    double rough = sumOfDeviations(0, false) / finite;
    return rough + sumOfDeviations(rough, false) / finite;
  }

  /** The sample standard deviation about the mean; NaN for under two numbers. */
  public double standardDeviation(double mean) {
    return finite < 2 ? Double.NaN : Math.sqrt(sumOfDeviations(mean, true) / (finite - 1));
  }

  private double sumOfDeviations(double centre, boolean squared) {
    double sum = 0;
    for (double[] chunk : chunks) {
      sum += sumOfDeviations(chunk, centre, squared);
    }
    return sum;
  }

  private static double sumOfDeviations(double[] numbers, double centre, boolean squared) {
    double sum = 0;
    for (double number : numbers) {
      double deviation = Double.isFinite(number) ? number - centre : 0;
      sum += squared ? deviation * deviation : deviation;
    }
    return sum;
  }

  /** Gives what {@link Quantiles#nearest} would. */
  public double nearest(double level) {
    return finite == 0 ? Double.NaN : ofRank((int) Math.round(level * (finite - 1)));
  }

  /** Gives what {@link Quantiles#interpolatedOfSorted} would for the finite numbers in order. */
  public double interpolated(double level) {
    if (finite == 0) {
      return Double.NaN;
    }
    double position = (finite - 1) * level;
    int below = (int) position;
    double lower = ofRank(below);
    return lower + (position - below) * (ofRank(Math.min(below + 1, finite - 1)) - lower);
  }

  /** Fixes the leading digits of the wanted number's key, until few numbers share them. */
  private double ofRank(int rank) {
    if (rank >= belowHeld && rank < belowHeld + held.length) {
      return Quantiles.select(held, rank - belowHeld);
    }
    long digits = 0;
    long fixed = 0;
    int below = 0;
    int sharing = finite;
    for (int shift = Long.SIZE - DIGIT_BITS; sharing > MOST_HELD; shift -= DIGIT_BITS) {
      if (shift < 0) {
        return Double.longBitsToDouble(digits < 0 ? digits ^ Long.MIN_VALUE : ~digits);
      }
      int[] counts = new int[1 << DIGIT_BITS];
      for (double[] chunk : chunks) {
        countDigits(chunk, digits, fixed, shift, counts);
      }
      int digit = 0;
      while (below + counts[digit] <= rank) {
        below += counts[digit++];
      }
      sharing = counts[digit];
      digits |= (long) digit << shift;
      fixed |= (counts.length - 1L) << shift;
    }
    held = new double[sharing];
    belowHeld = below;
    int filled = 0;
    for (double[] chunk : chunks) {
      filled = gather(chunk, digits, fixed, held, filled);
    }
    return Quantiles.select(held, rank - below);
  }

  /** Keys, read as unsigned, are in the order of their numbers. */
  private static long key(double number) {
    long bits = Double.doubleToRawLongBits(number);
    return bits ^ (bits >> (Long.SIZE - 1) | Long.MIN_VALUE);
  }

  private static void countDigits(
      double[] chunk, long digits, long fixed, int shift, int[] counts) {
    for (double number : chunk) {
      long key = key(number);
      if ((key & fixed) == digits && Double.isFinite(number)) {
        counts[(int) (key >>> shift) & (counts.length - 1)]++;
      }
    }
  }

  private static int gather(double[] chunk, long digits, long fixed, double[] target, int from) {
    int filled = from;
    for (double number : chunk) {
      if ((key(number) & fixed) == digits && Double.isFinite(number)) {
        target[filled++] = number;
      }
    }
    return filled;
  }
}

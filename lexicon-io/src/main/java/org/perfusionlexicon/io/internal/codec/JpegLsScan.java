package org.perfusionlexicon.io.internal.codec;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Decodes the samples of one JPEG-LS scan (ITU-T T.87, annex A). As there, a is the sample to the
 * left, b the one above, and c and d those to the left and right of b.
 */
final class JpegLsScan {
  /** The standard's J: the bits of a run's length at each step of the run index. */
  private static final int[] RUN_BITS = {
    0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 9, 10, 11, 12, 13,
    14, 15
  };

  /** The two contexts of samples that end a run follow the regular ones. */
  private static final int REGULAR_CONTEXTS = 365;

  private final ByteBuffer stream;
  private final JpegLs.Parameters parameters;
  private final int near;
  private final int step;
  private final int range;
  private final int rangeBits;
  private final int longestCode;

  // These are the standard's A, B, C, N and Nn, by context.
  private final long[] errorSizes = new long[REGULAR_CONTEXTS + 2];
  private final int[] biases = new int[REGULAR_CONTEXTS];
  private final int[] corrections = new int[REGULAR_CONTEXTS];
  private final int[] counts = new int[REGULAR_CONTEXTS + 2];
  private final int[] negativeCounts = new int[2];

  private int runIndex;
  private int currentByte;
  private int bitsLeft;

  JpegLsScan(ByteBuffer stream, JpegLs.Parameters parameters) {
    this.stream = stream;
    this.parameters = parameters;
    near = parameters.near();
    step = 2 * near + 1;
    range = (parameters.maxVal() + 2 * near) / step + 1;
    rangeBits = bitLength(range - 1);
    int sampleBits = Math.max(2, bitLength(parameters.maxVal()));
    longestCode = 2 * (sampleBits + Math.max(8, sampleBits));
    Arrays.fill(errorSizes, Math.max(2, (range + 32) / 64));
    Arrays.fill(counts, 1);
  }

  void decode(Frame frame) throws CodecException {
    // Each line has a sample beyond either end, which stands in for a missing neighbour.
    int width = frame.columns;
    int[] above = new int[width + 2];
    int[] line = new int[width + 2];
    for (int y = 0; y < frame.rows; y++) {
      above[width + 1] = above[width];
      line[0] = above[1];
      int x = 1;
      while (x <= width) {
        int context =
            81 * region(above[x + 1] - above[x])
                + 9 * region(above[x] - above[x - 1])
                + region(above[x - 1] - line[x - 1]);
        if (context == 0) {
          x = run(above, line, x);
        } else {
          line[x] = regular(context, line[x - 1], above[x], above[x - 1]);
          x++;
        }
      }
      frame.putRow(y, line, 1);
      int[] spare = above;
      above = line;
      line = spare;
    }
  }

  private int region(int gradient) {
    int size = Math.abs(gradient);
    int region =
        size <= near
            ? 0
            : size < parameters.t1()
                ? 1
                : size < parameters.t2() ? 2 : size < parameters.t3() ? 3 : 4;
    return gradient < 0 ? -region : region;
  }

  private int regular(int signedContext, int a, int b, int c) throws CodecException {
    int sign = Integer.signum(signedContext);
    int q = Math.abs(signedContext);
    int median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), a + b - c));
    int predicted = clamp(median + sign * corrections[q]);
    int k = golombOrder(counts[q], errorSizes[q]);
    int mapped = golomb(k, longestCode);
    int error = (mapped >> 1) ^ -(mapped & 1);
    if (near == 0 && k == 0 && 2 * biases[q] <= -counts[q]) {
      error = -error - 1;
    }
    learn(q, error);
    return reconstruct(predicted, sign * error);
  }

  private void learn(int q, int error) {
    biases[q] += error * step;
    errorSizes[q] += Math.abs(error);
    if (counts[q] == parameters.reset()) {
      errorSizes[q] >>= 1;
      biases[q] >>= 1;
      counts[q] >>= 1;
    }
    int count = ++counts[q];
    if (biases[q] <= -count) {
      biases[q] = Math.max(biases[q] + count, 1 - count);
      corrections[q] = Math.max(corrections[q] - 1, Byte.MIN_VALUE);
    } else if (biases[q] > 0) {
      biases[q] = Math.min(biases[q] - count, 0);
      corrections[q] = Math.min(corrections[q] + 1, Byte.MAX_VALUE);
    }
  }

  /** Decodes a run with the sample that ends it, and gives the next position. */
  private int run(int[] above, int[] line, int start) throws CodecException {
    int end = line.length - 1;
    int value = line[start - 1];
    int x = start;
    while (x < end && bits(1) == 1) {
      x += 1 << RUN_BITS[runIndex];
      if (x <= end && runIndex < RUN_BITS.length - 1) {
        runIndex++;
      }
    }
    if (x >= end) {
      Arrays.fill(line, start, end, value);
      return end;
    }
    x += bits(RUN_BITS[runIndex]);
    if (x >= end) {
      throw new CodecException("a run passes the end of its line");
    }
    Arrays.fill(line, start, x, value);
    line[x] = interruption(value, above[x]);
    runIndex = Math.max(0, runIndex - 1);
    return x + 1;
  }

  private int interruption(int a, int b) throws CodecException {
    int type = Math.abs(a - b) <= near ? 1 : 0;
    int q = REGULAR_CONTEXTS + type;
    int k = golombOrder(counts[q], errorSizes[q] + (type == 1 ? counts[q] >> 1 : 0));
    int mapped = golomb(k, longestCode - RUN_BITS[runIndex] - 1);
    int size = (mapped + type + 1) / 2;
    boolean oddIsNegative = k > 0 || 2 * negativeCounts[type] >= counts[q];
    int error = oddIsNegative == ((mapped + type) % 2 == 1) ? -size : size;
    if (error < 0) {
      negativeCounts[type]++;
    }
    errorSizes[q] += (mapped + 1 - type) >> 1;
    if (counts[q] == parameters.reset()) {
      errorSizes[q] >>= 1;
      counts[q] >>= 1;
      negativeCounts[type] >>= 1;
    }
    counts[q]++;
    return type == 1 ? reconstruct(a, error) : reconstruct(b, a > b ? -error : error);
  }

  /** Errors are coded modulo the range. */
  private int reconstruct(int predicted, int error) {
    int value = predicted + error * step;
    if (value < -near) {
      value += range * step;
    } else if (value > parameters.maxVal() + near) {
      value -= range * step;
    }
    return clamp(value);
  }

  private int clamp(int value) {
    return Math.max(0, Math.min(value, parameters.maxVal()));
  }

  private static int golombOrder(long count, long errorSize) {
    int k = 0;
    while (count << k < errorSize) {
      k++;
    }
    return k;
  }

  /** Reads a Golomb code, whose longest form holds the value itself. */
  private int golomb(int k, int limit) throws CodecException {
    int escape = limit - rangeBits - 1;
    int zeros = 0;
    while (zeros <= escape && bits(1) == 0) {
      zeros++;
    }
    long value = zeros < escape ? ((long) zeros << k) + bits(k) : bits(rangeBits) + 1L;
    if (zeros > escape || value > 2L * range) {
      throw new CodecException("a sample's code is not valid");
    }
    return (int) value;
  }

  /** A byte after 0xFF carries seven bits, unless it is a marker, which ends the scan. */
  private int bits(int count) throws CodecException {
    int value = 0;
    for (int i = 0; i < count; i++) {
      if (bitsLeft == 0) {
        if (!stream.hasRemaining()) {
          throw CodecException.cutShort();
        }
        bitsLeft = currentByte == 0xff ? 7 : 8;
        currentByte = stream.get() & 0xff;
        if (currentByte >> bitsLeft != 0) {
          throw CodecException.cutShort();
        }
      }
      value = value << 1 | (currentByte >> --bitsLeft & 1);
    }
    return value;
  }

  private static int bitLength(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }
}

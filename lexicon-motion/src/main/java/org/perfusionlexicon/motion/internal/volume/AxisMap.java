package org.perfusionlexicon.motion.internal.volume;

import java.util.Arrays;

/**
 * A banded matrix that acts along one axis of a volume. Blurring, thinning and the evaluation of
 * splines are each three of these in turn.
 */
public final class AxisMap {
  private final int inputs;
  private final int[] first;
  private final float[][] weights;

  /** Output i is the sum of the inputs from {@code first[i]} on, times {@code weights[i]}. */
  public AxisMap(int inputs, int[] first, float[][] weights) {
    this.inputs = inputs;
    this.first = first;
    this.weights = weights;
  }

  /** A Gaussian whose width is in points, at the points that {@link Grid#every} keeps. */
  public static AxisMap gaussian(int count, double sigma, int stride) {
    int radius = sigma < 0.25 ? 0 : (int) Math.ceil(2.5 * sigma);
    double[] bell = new double[radius + 1];
    Arrays.setAll(bell, i -> i == 0 ? 1 : StrictMath.exp(-0.5 * i * i / (sigma * sigma)));
    double total = 2 * Arrays.stream(bell).sum() - 1;
    int[] first = new int[(count - 1) / stride + 1];
    float[][] weights = new float[first.length][];
    for (int i = 0; i < first.length; i++) {
      int centre = Grid.firstOf(count, stride) + i * stride;
      first[i] = Math.max(0, centre - radius);
      int last = Math.min(count - 1, centre + radius);
      weights[i] = new float[last - first[i] + 1];
      for (int k = -radius; k <= radius; k++) {
        // The value at an end stands for all that lies beyond it.
        int at = Math.max(first[i], Math.min(last, centre + k));
        weights[i][at - first[i]] += (float) (bell[Math.abs(k)] / total);
      }
    }
    return new AxisMap(count, first, weights);
  }

  /** The transpose. The bands must start and end in rising order. */
  public AxisMap transposed() {
    int[] starts = new int[inputs];
    float[][] columns = new float[inputs][];
    int from = 0;
    int to = 0;
    for (int j = 0; j < inputs; j++) {
      while (to < first.length && first[to] <= j) {
        to++;
      }
      while (from < to && first[from] + weights[from].length <= j) {
        from++;
      }
      starts[j] = from;
      columns[j] = new float[to - from];
      for (int i = from; i < to; i++) {
        columns[j][i - from] = weights[i][j - first[i]];
      }
    }
    return new AxisMap(first.length, starts, columns);
  }

  /** The matrix of the squares of the entries. */
  public AxisMap squared() {
    float[][] squares = new float[weights.length][];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = new float[weights[i].length];
      Rows.setProduct(squares[i], weights[i], weights[i], 0, squares[i].length);
    }
    return new AxisMap(inputs, first, squares);
  }

  /**
   * Applies a map along each of a volume's three axes, into a new array. The first axis is the
   * slowest to work along, so it is done when the volume is smallest.
   */
  public static float[] apply(AxisMap[] maps, float[] volume) {
    AxisMap x = maps[0];
    AxisMap y = maps[1];
    AxisMap z = maps[2];
    if (x.outputs() * y.outputs() * z.outputs() > volume.length) {
      float[] wide = y.across(x.along(volume), x.outputs());
      return z.isIdentity() ? wide : z.across(wide, x.outputs() * y.outputs());
    }
    float[] thin = z.isIdentity() ? volume : z.across(volume, x.inputs * y.inputs);
    return x.along(y.across(thin, x.inputs));
  }

  private int outputs() {
    return first.length;
  }

  private boolean isIdentity() {
    boolean same = inputs == outputs();
    for (int i = 0; same && i < inputs; i++) {
      same = first[i] == i && weights[i].length == 1 && weights[i][0] == 1;
    }
    return same;
  }

  /** Acts along the fastest axis. */
  private float[] along(float[] volume) {
    int lines = volume.length / inputs;
    float[] result = new float[lines * outputs()];
    for (int line = 0; line < lines; line++) {
      alongLine(volume, line * inputs, result, line * outputs());
    }
    return result;
  }

  private void alongLine(float[] volume, int from, float[] result, int to) {
    for (int i = 0; i < first.length; i++) {
      float[] band = weights[i];
      int at = from + first[i];
      float sum = 0;
      for (int k = 0; k < band.length; k++) {
        sum += band[k] * volume[at + k];
      }
      result[to + i] = sum;
    }
  }

  /** Acts along an axis whose neighbours lie a run apart. Runs are copied so that they align. */
  private float[] across(float[] volume, int run) {
    int slabs = volume.length / (inputs * run);
    float[] result = new float[slabs * outputs() * run];
    float[][] runs = new float[inputs][run];
    float[] sum = new float[run];
    for (int slab = 0; slab < slabs; slab++) {
      for (int j = 0; j < inputs; j++) {
        System.arraycopy(volume, (slab * inputs + j) * run, runs[j], 0, run);
      }
      for (int i = 0; i < first.length; i++) {
        Arrays.fill(sum, 0);
        Rows.addAll(sum, weights[i], runs, first[i], 0, run);
        System.arraycopy(sum, 0, result, (slab * outputs() + i) * run, run);
      }
    }
    return result;
  }
}

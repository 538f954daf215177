package org.perfusionlexicon.motion.internal.volume;

import java.util.Arrays;

/**
 * A banded matrix that acts along one axis of a volume. Blurring, thinning and the evaluation of
 * splines are each three of these in turn.
 */
public final class AxisMap {
  private static final int LINES_AT_ONCE = 128;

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
    float[] result =
        x.outputs() * y.outputs() * z.outputs() > volume.length
            ? z.across(y.across(x.along(volume), x.outputs()), x.outputs() * y.outputs())
            : x.along(y.across(z.across(volume, x.inputs * y.inputs), x.inputs));
    return result == volume ? volume.clone() : result;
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

  /** Acts along the fastest axis. Some lines at a time are transposed, to be summed as rows. */
  private float[] along(float[] volume) {
    if (isIdentity()) {
      return volume;
    }
    int lines = volume.length / inputs;
    float[] result = new float[lines * outputs()];
    float[][] columns = new float[inputs][Math.min(LINES_AT_ONCE, lines)];
    float[] sum = new float[columns[0].length];
    for (int line = 0; line < lines; line += LINES_AT_ONCE) {
      int count = Math.min(LINES_AT_ONCE, lines - line);
      for (int j = 0; j < inputs; j++) {
        Rows.copy(volume, line * inputs + j, inputs, columns[j], 0, 1, count);
      }
      for (int i = 0; i < first.length; i++) {
        Arrays.fill(sum, 0);
        Rows.addAll(sum, weights[i], columns, first[i], 0, count);
        Rows.copy(sum, 0, 1, result, line * outputs() + i, outputs(), count);
      }
    }
    return result;
  }

  /** Acts along an axis whose neighbours lie a run apart. Runs are copied so that they align. */
  private float[] across(float[] volume, int run) {
    if (isIdentity()) {
      return volume;
    }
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

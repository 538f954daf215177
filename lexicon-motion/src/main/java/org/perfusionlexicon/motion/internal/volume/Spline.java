package org.perfusionlexicon.motion.internal.volume;

/** A volume as a cubic B-spline, mirrored at its ends, with a value and a gradient everywhere. */
public final class Spline {
  /** Taken as coefficients, samples are blurred by this variance, in squared voxels. */
  public static final double SMOOTHING_VARIANCE = 1 / 3.0;

  private static final int PAD = 2;
  private static final float POLE = (float) (Math.sqrt(3) - 2);
  // Beyond this many samples the pole's powers are under the rounding error.
  private static final int HORIZON = 14;
  private static final float SIXTH = 1 / 6f;

  private final Grid grid;
  private final float[] padded;
  private final int row;
  private final int plane;
  private final int layers;
  private final float[] origin = new float[Grid.AXES];
  private final float[] perMm = new float[Grid.AXES];
  private final float[] last = new float[Grid.AXES];

  private Spline(Grid grid, float[] coefficients) {
    this.grid = grid;
    int nx = grid.count(0);
    int ny = grid.count(1);
    int nz = grid.count(2);
    int depthPad = nz == 1 ? 0 : PAD;
    row = nx + 2 * PAD;
    plane = row * (ny + 2 * PAD);
    layers = nz == 1 ? 1 : 4;
    padded = new float[plane * (nz + 2 * depthPad)];
    for (int z = -depthPad, at = PAD; z < nz + depthPad; z++) {
      for (int y = -PAD; y < ny + PAD; y++, at += row) {
        padRow(coefficients, nx * (mirror(y, ny) + ny * mirror(z, nz)), nx, at);
      }
    }
    for (int axis = 0; axis < Grid.AXES; axis++) {
      origin[axis] = (float) grid.position(axis, 0);
      perMm[axis] = (float) (1 / grid.spacing(axis));
      last[axis] = grid.count(axis) - 1;
    }
  }

  private void padRow(float[] coefficients, int from, int count, int to) {
    System.arraycopy(coefficients, from, padded, to, count);
    for (int k = 1; k <= PAD; k++) {
      padded[to - k] = coefficients[from + mirror(-k, count)];
      padded[to + count - 1 + k] = coefficients[from + mirror(count - 1 + k, count)];
    }
  }

  /** The spline whose coefficients are the samples, which it therefore blurs a little. */
  public static Spline smoothing(Grid grid, float[] samples) {
    return new Spline(grid, samples);
  }

  /** The spline that passes through the samples. It overwrites them, and none may be NaN. */
  public static Spline interpolating(Grid grid, float[] samples) {
    for (int axis = 0, run = 1; axis < Grid.AXES; run *= grid.count(axis++)) {
      int count = grid.count(axis);
      for (int slab = 0; count > 1 && slab < samples.length; slab += run * count) {
        prefilter(samples, slab, run, count);
      }
    }
    return new Spline(grid, samples);
  }

  /** Undoes the spline's blur along an axis, by a recursion up and one down, for a run of lines. */
  private static void prefilter(float[] c, int first, int run, int count) {
    int end = first + run * count;
    for (int i = first; i < first + run; i++) {
      float sum = 0;
      for (int k = HORIZON; k >= 0; k--) {
        sum = POLE * sum + c[i + run * mirror(k, count)];
      }
      c[i] = 6 * sum;
    }
    for (int i = first + run; i < end; i++) {
      c[i] = 6 * c[i] + POLE * c[i - run];
    }
    for (int i = end - run; i < end; i++) {
      c[i] = POLE / (POLE * POLE - 1) * (c[i] + POLE * c[i - run]);
    }
    for (int i = end - run - 1; i >= first; i--) {
      c[i] = POLE * (c[i + run] - c[i]);
    }
  }

  private static int mirror(int index, int count) {
    if (index >= 0 && index < count) {
      return index;
    }
    int folded = count == 1 ? 0 : Math.abs(index) % (2 * count - 2);
    return folded < count ? folded : 2 * count - 2 - folded;
  }

  /** Where the samples lay. */
  public Grid grid() {
    return grid;
  }

  /** Gives the value at each position, by axis. Beyond the outermost samples it is theirs. */
  public float[] values(float[][] at) {
    float[] values = new float[at[0].length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(index(at, 0, i), index(at, 1, i), index(at, 2, i));
    }
    return values;
  }

  /** Fills in the value at each position, and the gradient per mm, by axis. */
  public void sample(float[][] at, float[] values, float[][] gradient) {
    for (int i = 0; i < values.length; i++) {
      sample(index(at, 0, i), index(at, 1, i), index(at, 2, i), i, values, gradient);
    }
  }

  private float index(float[][] at, int axis, int i) {
    float index = (at[axis][i] - origin[axis]) * perMm[axis];
    return index > 0 ? (index < last[axis] ? index : last[axis]) : 0;
  }

  private int corner(int x, int y, int z) {
    return x + PAD - 1 + row * (y + PAD - 1) + (layers == 1 ? 0 : plane * (z + PAD - 1));
  }

  private float value(float x, float y, float z) {
    float u = x - (int) x;
    float v = y - (int) y;
    float w = z - (int) z;
    float x0 = outer(1 - u);
    float x1 = inner(u);
    float x2 = inner(1 - u);
    float x3 = outer(u);
    float y0 = outer(1 - v);
    float y1 = inner(v);
    float y2 = inner(1 - v);
    float y3 = outer(v);
    float[] c = padded;
    float sum = 0;
    for (int k = 0, p = corner((int) x, (int) y, (int) z); k < layers; k++, p += plane) {
      int q = p + row;
      int r = q + row;
      int s = r + row;
      float c0 = y0 * c[p] + y1 * c[q] + y2 * c[r] + y3 * c[s];
      float c1 = y0 * c[p + 1] + y1 * c[q + 1] + y2 * c[r + 1] + y3 * c[s + 1];
      float c2 = y0 * c[p + 2] + y1 * c[q + 2] + y2 * c[r + 2] + y3 * c[s + 2];
      float c3 = y0 * c[p + 3] + y1 * c[q + 3] + y2 * c[r + 3] + y3 * c[s + 3];
      sum += (layers == 1 ? 1 : weight(k, w)) * (x0 * c0 + x1 * c1 + x2 * c2 + x3 * c3);
    }
    return sum;
  }

  private void sample(float x, float y, float z, int i, float[] values, float[][] gradient) {
    float u = x - (int) x;
    float v = y - (int) y;
    float w = z - (int) z;
    float x0 = outer(1 - u);
    float x1 = inner(u);
    float x2 = inner(1 - u);
    float x3 = outer(u);
    float d0 = -outerSlope(1 - u);
    float d1 = innerSlope(u);
    float d2 = -innerSlope(1 - u);
    float d3 = outerSlope(u);
    float y0 = outer(1 - v);
    float y1 = inner(v);
    float y2 = inner(1 - v);
    float y3 = outer(v);
    float e0 = -outerSlope(1 - v);
    float e1 = innerSlope(v);
    float e2 = -innerSlope(1 - v);
    float e3 = outerSlope(v);
    float[] c = padded;
    float sum = 0;
    float alongX = 0;
    float alongY = 0;
    float alongZ = 0;
    for (int k = 0, p = corner((int) x, (int) y, (int) z); k < layers; k++, p += plane) {
      int q = p + row;
      int r = q + row;
      int s = r + row;
      float r0 = x0 * c[p] + x1 * c[p + 1] + x2 * c[p + 2] + x3 * c[p + 3];
      float r1 = x0 * c[q] + x1 * c[q + 1] + x2 * c[q + 2] + x3 * c[q + 3];
      float r2 = x0 * c[r] + x1 * c[r + 1] + x2 * c[r + 2] + x3 * c[r + 3];
      float r3 = x0 * c[s] + x1 * c[s + 1] + x2 * c[s + 2] + x3 * c[s + 3];
      float s0 = d0 * c[p] + d1 * c[p + 1] + d2 * c[p + 2] + d3 * c[p + 3];
      float s1 = d0 * c[q] + d1 * c[q + 1] + d2 * c[q + 2] + d3 * c[q + 3];
      float s2 = d0 * c[r] + d1 * c[r + 1] + d2 * c[r + 2] + d3 * c[r + 3];
      float s3 = d0 * c[s] + d1 * c[s + 1] + d2 * c[s + 2] + d3 * c[s + 3];
      float level = y0 * r0 + y1 * r1 + y2 * r2 + y3 * r3;
      float share = layers == 1 ? 1 : weight(k, w);
      sum += share * level;
      alongX += share * (y0 * s0 + y1 * s1 + y2 * s2 + y3 * s3);
      alongY += share * (e0 * r0 + e1 * r1 + e2 * r2 + e3 * r3);
      alongZ += layers == 1 ? 0 : slope(k, w) * level;
    }
    values[i] = sum;
    gradient[0][i] = alongX * perMm[0];
    gradient[1][i] = alongY * perMm[1];
    gradient[2][i] = alongZ * perMm[2];
  }

  /** The weight of one of the four coefficients around a point, at a fraction past the second. */
  public static float weight(int k, float u) {
    return k == 0 ? outer(1 - u) : k == 1 ? inner(u) : k == 2 ? inner(1 - u) : outer(u);
  }

  /** The derivative of {@link #weight} by the fraction. */
  public static float slope(int k, float u) {
    return k < 2
        ? (k == 0 ? -outerSlope(1 - u) : innerSlope(u))
        : (k == 2 ? -innerSlope(1 - u) : outerSlope(u));
  }

  private static float outer(float u) {
    return SIXTH * u * u * u;
  }

  private static float inner(float u) {
    return 4 * SIXTH + u * u * (0.5f * u - 1);
  }

  private static float outerSlope(float u) {
    return 0.5f * u * u;
  }

  private static float innerSlope(float u) {
    return u * (1.5f * u - 2);
  }
}

package org.perfusionlexicon.motion.internal.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.motion.internal.volume.AxisMap;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.motion.internal.volume.Spline;

/**
 * A smooth deformation: a cubic B-spline of the displacement along each moving axis. The parameters
 * are the displacements at the knots in mm, one axis after another.
 */
public final class SplineModel implements MotionModel {
  private static final int TAPS = 4;

  private final Grid image;
  private final int[] axes;
  private final double knotSpacing;
  private final int[] knots = {1, 1, 1};
  private final int perAxis;
  private final int[] lower;
  private final int[] upper;

  /** Takes the grid of the image that moves, and the distance between knots in mm. */
  public SplineModel(Grid image, double knotSpacing) {
    this.image = image;
    this.axes = image.movingAxes();
    this.knotSpacing = knotSpacing;
    for (int axis : axes) {
      knots[axis] = (int) Math.ceil(-2 * image.position(axis, 0) / knotSpacing) + TAPS - 1;
    }
    perAxis = knots[0] * knots[1] * knots[2];
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder to = IntStream.builder();
    for (int axis = 0, run = 1; axis < Grid.AXES; run *= knots[axis++]) {
      for (int p = 0; p < axes.length * perAxis; p++) {
        if (p / run % knots[axis] < knots[axis] - 1) {
          from.add(p);
          to.add(p + run);
        }
      }
    }
    lower = from.build().toArray();
    upper = to.build().toArray();
  }

  /** The distance between knots in mm. */
  public double knotSpacing() {
    return knotSpacing;
  }

  @Override
  public Grid image() {
    return image;
  }

  @Override
  public int size() {
    return axes.length * perAxis;
  }

  @Override
  public Field on(Grid points) {
    return new SplineField(points);
  }

  @Override
  public float[] stepped(float[] parameters, float[] step) {
    float[] sum = parameters.clone();
    Rows.add(sum, 1, step);
    return sum;
  }

  @Override
  public double reach(float[] step) {
    double reach = 0;
    for (float shift : step) {
      reach = Math.max(reach, Math.abs(shift));
    }
    return reach;
  }

  /** The differences are per mm, so they are strains. */
  @Override
  public float[] differences(float[] parameters) {
    float perMm = (float) (1 / knotSpacing);
    float[] differences = new float[lower.length];
    for (int i = 0; i < differences.length; i++) {
      differences[i] = perMm * (parameters[upper[i]] - parameters[lower[i]]);
    }
    return differences;
  }

  /** The knots beyond the image add differences, but no freedom. */
  @Override
  public double freedomPerDifference() {
    double share = 1;
    for (int axis : axes) {
      share *= (knots[axis] - TAPS + 1.0) / knots[axis];
    }
    return share;
  }

  @Override
  public float[] fromDifferences(float[] differences) {
    float perMm = (float) (1 / knotSpacing);
    float[] parameters = new float[size()];
    for (int i = 0; i < differences.length; i++) {
      parameters[upper[i]] += perMm * differences[i];
      parameters[lower[i]] -= perMm * differences[i];
    }
    return parameters;
  }

  /** Gives the Jacobian's determinant at each point: the ratio of volumes, negative in a fold. */
  public float[] determinants(float[] parameters, Grid points) {
    float[][][] j = new float[Grid.AXES][Grid.AXES][points.size()];
    for (int by = 0; by < Grid.AXES; by++) {
      AxisMap[] basis = basis(points, by);
      for (int k = 0; knots[by] > 1 && k < axes.length; k++) {
        j[axes[k]][by] = AxisMap.apply(basis, component(parameters, k));
      }
    }
    float[] determinants = new float[points.size()];
    for (int i = 0; i < determinants.length; i++) {
      float a = 1 + j[0][0][i];
      float b = 1 + j[1][1][i];
      float c = 1 + j[2][2][i];
      determinants[i] =
          a * (b * c - j[1][2][i] * j[2][1][i])
              - j[0][1][i] * (j[1][0][i] * c - j[1][2][i] * j[2][0][i])
              + j[0][2][i] * (j[1][0][i] * j[2][1][i] - b * j[2][0][i]);
    }
    return determinants;
  }

  private float[] component(float[] parameters, int k) {
    return Arrays.copyOfRange(parameters, k * perAxis, (k + 1) * perAxis);
  }

  /** The maps from knots to points. That of one axis, unless it is -1, gives the derivative. */
  private AxisMap[] basis(Grid points, int derivedAxis) {
    AxisMap[] maps = new AxisMap[Grid.AXES];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int cells = knots[axis] - TAPS + 1;
      int[] first = new int[points.count(axis)];
      float[][] weights = new float[first.length][Math.min(TAPS, knots[axis])];
      for (int i = 0; i < first.length; i++) {
        if (knots[axis] == 1) {
          weights[i][0] = 1;
          continue;
        }
        double at = points.position(axis, i) / knotSpacing + cells / 2.0;
        first[i] = Math.max(0, Math.min(cells - 1, (int) at));
        float past = (float) (at - first[i]);
        for (int k = 0; k < TAPS; k++) {
          weights[i][k] =
              axis == derivedAxis
                  ? (float) (Spline.slope(k, past) / knotSpacing)
                  : Spline.weight(k, past);
        }
      }
      maps[axis] = new AxisMap(knots[axis], first, weights);
    }
    return maps;
  }

  private final class SplineField implements Field {
    private final Grid points;
    private final AxisMap[] spread;
    private final AxisMap[] gather = new AxisMap[Grid.AXES];
    private final AxisMap[] gatherSquares = new AxisMap[Grid.AXES];

    SplineField(Grid points) {
      this.points = points;
      spread = basis(points, -1);
      Arrays.setAll(gather, axis -> spread[axis].transposed());
      Arrays.setAll(gatherSquares, axis -> gather[axis].squared());
    }

    @Override
    public float[][] positions(float[] parameters) {
      float[][] found = {points.positions(0), points.positions(1), points.positions(2)};
      for (int k = 0; k < axes.length; k++) {
        Rows.add(found[axes[k]], 1, AxisMap.apply(spread, component(parameters, k)));
      }
      return found;
    }

    @Override
    public void change(float[] step, float[][] gradient, float[] change) {
      Arrays.fill(change, 0);
      for (int k = 0; k < axes.length; k++) {
        float[] shift = AxisMap.apply(spread, component(step, k));
        Rows.addProduct(change, gradient[axes[k]], shift, 0, change.length);
      }
    }

    @Override
    public float[] pull(float[] residual, float[][] gradient) {
      float[] pull = new float[size()];
      float[] force = new float[residual.length];
      for (int k = 0; k < axes.length; k++) {
        Rows.setProduct(force, residual, gradient[axes[k]], 0, force.length);
        System.arraycopy(AxisMap.apply(gather, force), 0, pull, k * perAxis, perAxis);
      }
      return pull;
    }

    @Override
    public float[] curvature(float[][] squares) {
      float[] diagonal = new float[size()];
      for (int k = 0; k < axes.length; k++) {
        float[] sums = AxisMap.apply(gatherSquares, squares[axes[k]]);
        System.arraycopy(sums, 0, diagonal, k * perAxis, perAxis);
      }
      return diagonal;
    }
  }
}

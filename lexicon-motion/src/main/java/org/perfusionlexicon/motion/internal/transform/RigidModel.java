package org.perfusionlexicon.motion.internal.transform;

import java.util.Arrays;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;

/**
 * A rotation about the image's centre, and then a shift. The parameters are the shift in mm and the
 * rotation vector in radians, along the voxel axes. A single slice stays in its plane.
 */
public final class RigidModel implements MotionModel {
  /** The number of parameters. */
  public static final int SIZE = 2 * Grid.AXES;

  private final Grid image;
  private final boolean[] free = new boolean[SIZE];

  /** Takes the grid of the image that moves. */
  public RigidModel(Grid image) {
    this.image = image;
    for (int axis : image.movingAxes()) {
      free[axis] = true;
    }
    for (int axis = 0; axis < Grid.AXES; axis++) {
      free[Grid.AXES + axis] = free[next(axis)] && free[next(next(axis))];
    }
  }

  /** Whether a parameter may differ from zero. */
  public boolean isFree(int parameter) {
    return free[parameter];
  }

  private static int next(int axis) {
    return (axis + 1) % Grid.AXES;
  }

  @Override
  public Grid image() {
    return image;
  }

  @Override
  public int size() {
    return SIZE;
  }

  @Override
  public Field on(Grid points) {
    return new RigidField(
        new float[][] {points.positions(0), points.positions(1), points.positions(2)});
  }

  /** The step's rotation acts on the points where they are found, as the gradient does. */
  @Override
  public float[] stepped(float[] parameters, float[] step) {
    Rotation turn = rotation(step);
    double[] shift = turn.apply(new double[] {parameters[0], parameters[1], parameters[2]});
    double[] vector = turn.after(rotation(parameters)).vector();
    float[] sum = new float[SIZE];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      sum[axis] = (float) (shift[axis] + step[axis]);
      sum[Grid.AXES + axis] = (float) vector[axis];
    }
    return sum;
  }

  @Override
  public double reach(float[] step) {
    double reach = 0;
    for (int p = 0; p < SIZE; p++) {
      reach += Math.abs(step[p]) * (p < Grid.AXES ? 1 : image.widestExtent() / 2);
    }
    return reach;
  }

  private static Rotation rotation(float[] parameters) {
    return Rotation.of(parameters[3], parameters[4], parameters[5]);
  }

  @Override
  public float[] differences(float[] parameters) {
    return new float[0];
  }

  @Override
  public double freedomPerDifference() {
    return 0;
  }

  @Override
  public float[] fromDifferences(float[] differences) {
    return new float[SIZE];
  }

  private final class RigidField implements Field {
    private final float[][] home;
    private final int size;

    RigidField(float[][] home) {
      this.home = home;
      this.size = home[0].length;
    }

    @Override
    public float[][] positions(float[] parameters) {
      Rotation turn = rotation(parameters);
      float[][] found = new float[Grid.AXES][size];
      for (int axis = 0; axis < Grid.AXES; axis++) {
        Arrays.fill(found[axis], parameters[axis]);
      }
      for (int from = 0; from < Grid.AXES; from++) {
        double[] unit = new double[Grid.AXES];
        unit[from] = 1;
        double[] column = turn.apply(unit);
        for (int axis = 0; axis < Grid.AXES; axis++) {
          Rows.add(found[axis], column[axis], home[from]);
        }
      }
      return found;
    }

    @Override
    public void change(float[] step, float[][] gradient, float[] change) {
      Arrays.fill(change, 0);
      for (int axis = 0; axis < Grid.AXES; axis++) {
        int b = next(axis);
        int c = next(b);
        addChange(change, gradient[axis], step[axis], step[3 + b], home[c], -step[3 + c], home[b]);
      }
    }

    private void addChange(
        float[] change, float[] slope, float shift, float a, float[] x, float b, float[] y) {
      for (int i = 0; i < change.length; i++) {
        change[i] += slope[i] * (shift + a * x[i] + b * y[i]);
      }
    }

    @Override
    public float[] pull(float[] residual, float[][] gradient) {
      float[] pull = new float[SIZE];
      for (int axis = 0; axis < Grid.AXES; axis++) {
        int b = next(axis);
        int c = next(b);
        double[] sums = moments(residual, gradient[axis], home[b], home[c]);
        pull[axis] = (float) sums[0];
        pull[3 + c] -= (float) sums[1];
        pull[3 + b] += (float) sums[2];
      }
      return ofFree(pull);
    }

    private double[] moments(float[] residual, float[] slope, float[] x, float[] y) {
      double sum = 0;
      double alongX = 0;
      double alongY = 0;
      for (int i = 0; i < residual.length; i++) {
        float force = residual[i] * slope[i];
        sum += force;
        alongX += force * x[i];
        alongY += force * y[i];
      }
      return new double[] {sum, alongX, alongY};
    }

    @Override
    public float[] curvature(float[][] squares) {
      float[] diagonal = new float[SIZE];
      float[] lever = new float[size];
      for (int axis = 0; axis < Grid.AXES; axis++) {
        for (int other : new int[] {next(axis), next(next(axis))}) {
          Rows.setProduct(lever, home[other], home[other], 0, size);
          diagonal[3 + (3 - axis - other)] += (float) Rows.dot(squares[axis], lever);
        }
        Arrays.fill(lever, 1);
        diagonal[axis] = (float) Rows.dot(squares[axis], lever);
      }
      return ofFree(diagonal);
    }

    private float[] ofFree(float[] all) {
      for (int p = 0; p < SIZE; p++) {
        all[p] = free[p] ? all[p] : 0;
      }
      return all;
    }
  }
}

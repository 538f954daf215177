package org.perfusionlexicon.optimize.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.optimize.internal.leastsquares.JointResiduals;
import org.perfusionlexicon.support.Flagging;
import org.perfusionlexicon.support.PiecewiseSmooth;

/**
 * Chained models less their data, for one or more data sets laid end to end. One thread loads it
 * with voxel after voxel.
 */
public final class ChainResiduals implements JointResiduals, PiecewiseSmooth, Flagging {
  /** A further set disagrees if its residuals exceed the noise by this factor. */
  private static final double DISAGREEING = 3;

  private static final Flag DISAGREE =
      new Flag("the data sets disagree on what they share", Flag.Kind.SERIOUS, Status.OK);

  /** One data set with its model. Its residuals begin at the offset. */
  private static final class Part {
    final Link model;
    final double[] data;
    final int offset;
    double factor = 1;

    Part(Link model, int offset) {
      this.model = model;
      this.offset = offset;
      data = new double[model.values.length];
    }
  }

  private final List<In<Scalar>> unknowns;
  private final ChainStarts starts;
  private final List<Part> parts = new ArrayList<>();
  private final int size;
  private final double[] mainJump;
  private double noise = Double.NaN;

  /** Prepares each model on the grid of its data. The first is that of the main data set. */
  public ChainResiduals(List<Method<Model>> models, List<Vector> grids) {
    unknowns = Unknowns.of(models.stream().map(model -> model.inputs().setup()).toList());
    starts = new ChainStarts(unknowns);
    int offset = 0;
    for (int set = 0; set < models.size(); set++) {
      parts.add(
          new Part(
              new Link(models.get(set), grids.get(set), unknowns.stream().map(In::name).toList()),
              offset));
      offset += grids.get(set).size();
    }
    size = offset;
    mainJump = new double[grids.get(0).size()];
  }

  /** Takes one voxel's data and model of a set, and the factor on that set's residuals. */
  public void load(int set, Curve data, Method<Model> model, double factor) {
    Part part = parts.get(set);
    data.data().copyTo(part.data);
    part.model.load(model);
    part.factor = factor;
  }

  /** Takes the noise level of one voxel's main set, to which the factors scale the others. */
  public void expectNoise(double level) {
    noise = level;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void evaluate(double[] point, double[] residuals) {
    for (Part part : parts) {
      part.model.evaluate(point);
      subtract(part, residuals);
    }
  }

  @Override
  public boolean differentiate(double[] point, double[] residuals, double[][] jacobian) {
    for (Part part : parts) {
      if (!part.model.differentiate(point)) {
        return false;
      }
      subtract(part, residuals);
      for (int k = 0; k < jacobian.length; k++) {
        place(part, part.model.gradient[k], jacobian[k]);
      }
    }
    return true;
  }

  private static void subtract(Part part, double[] residuals) {
    double[] values = part.model.values;
    for (int i = 0; i < values.length; i++) {
      residuals[part.offset + i] = part.factor * (values[i] - part.data[i]);
    }
  }

  /** Puts a set's derivatives in their place; an empty row stands for zeros. */
  private static void place(Part part, double[] row, double[] column) {
    if (row.length == 0) {
      Arrays.fill(column, part.offset, part.offset + part.data.length, 0);
    } else if (part.factor == 1) {
      System.arraycopy(row, 0, column, part.offset, row.length);
    } else {
      for (int i = 0; i < row.length; i++) {
        column[part.offset + i] = part.factor * row[i];
      }
    }
  }

  @Override
  public int corner(double[] halfJump) {
    Part main = parts.get(0);
    int unknown = main.model.corner(mainJump);
    if (unknown >= 0) {
      Arrays.fill(halfJump, 0);
      place(main, mainJump, halfJump);
    }
    return unknown;
  }

  @Override
  public boolean predict(double[] point, double[] values) {
    Link main = parts.get(0).model;
    main.evaluate(point);
    System.arraycopy(main.values, 0, values, 0, values.length);
    return true;
  }

  /** The further sets come first, since they settle what the main one alone cannot, such as R10. */
  @Override
  public List<double[]> starts() {
    double[] known = new double[unknowns.size()];
    Arrays.fill(known, Double.NaN);
    for (Part part : parts.subList(1, parts.size())) {
      known = starts.propose(part.model, part.data, known).get(0);
    }
    Part main = parts.get(0);
    List<double[]> all = new ArrayList<>();
    for (double[] partial : starts.propose(main.model, main.data, known)) {
      double[] start = starts.completed(partial);
      int[] open =
          IntStream.range(0, start.length)
              .filter(
                  k ->
                      Double.isNaN(partial[k])
                          && Double.isInfinite(unknowns.get(k).bounds().upper()))
              .toArray();
      if (open.length > 0) {
        new MagnitudeSearch(main.model, main.data).improve(start, open);
      }
      all.add(start);
    }
    return all;
  }

  @Override
  public Status judge(double[] point) {
    Status status = Status.OK;
    for (Part part : parts) {
      status = status.and(part.model.judge(point));
    }
    return status;
  }

  @Override
  public List<Flag> flags(double[] point) {
    List<Flag> flags = new ArrayList<>();
    parts.forEach(part -> part.model.addFlags(point, flags));
    if (parts.size() > 1 && disagree(point)) {
      flags.add(DISAGREE);
    }
    return flags;
  }

  /** Two scans at different gains, for one, cannot both be met with one S0. */
  private boolean disagree(double[] point) {
    double limit = DISAGREEING * DISAGREEING * noise * noise;
    return parts.stream().skip(1).anyMatch(part -> meanSquare(part, point) > limit);
  }

  private static double meanSquare(Part part, double[] point) {
    part.model.evaluate(point);
    double[] residuals = part.data.clone();
    Vectors.add(-1, part.model.values, residuals);
    return part.factor * part.factor * Vectors.dot(residuals, residuals) / residuals.length;
  }
}

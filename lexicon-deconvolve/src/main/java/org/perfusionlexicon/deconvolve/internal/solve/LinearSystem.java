package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.method.Discretization;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.deconvolve.internal.discretization.EvenGrid;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.SingularTerms;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.InputFunctions;

/** The decomposed matrix of one kernel under one discretization. All threads share it. */
final class LinearSystem {
  static final Out<Scalar> MAXIMUM =
      Out.scalar("maximum", Q.MAXIMUM_VALUE, Deconvolution.RESPONSE_UNIT)
          .describedAs("the response's largest value");
  static final Out<Scalar> LAG =
      Out.scalar("lag", Q.POINT_OF_MAXIMUM, UnitRule.gridOf(Deconvolution.DATA))
          .describedAs("the lag of the largest value");
  private static final MethodPort<Discretization> DISCRETIZATION =
      MethodPort.of("discretization", Discretization.class, "G.DI1", "G.DE1")
          .supplying("data", Deconvolution.DATA)
          .supplying("kernel", Deconvolution.KERNEL);
  static final Memo<LinearSystem> SHARED = Memo.shared(LinearSystem::new);

  final EvenGrid grid;
  final @Nullable Circulant circulant;
  final SingularTerms svd;
  final int rows;
  final int columns;
  private final int[] places;
  private final Vector lags;
  private final double[] lagOfColumn;
  private final List<String> notes = new ArrayList<>();

  private LinearSystem(Inputs in) {
    grid = EvenGrid.of(in.grid(Deconvolution.DATA), "the data");
    Curve kernel = in.get(Deconvolution.KERNEL);
    Method<Discretization> rule = in.method(DISCRETIZATION);
    Vector sampled = Vector.of(InputFunctions.onto(kernel, grid.points(), "the kernel (the AIF)"));
    Matrix matrix = rule.process().matrix(rule.inputs(), sampled, grid.step());
    rows = matrix.rows();
    columns = matrix.columns();
    double[] entries = matrix.toArray();
    double[][] byRows =
        IntStream.range(0, rows)
            .mapToObj(r -> Arrays.copyOfRange(entries, r * columns, (r + 1) * columns))
            .toArray(double[][]::new);
    circulant = Circulant.of(byRows).orElse(null);
    svd = circulant == null ? SingularTerms.of(byRows) : circulant.decomposition();
    if (svd.values().length == 0) {
      throw new InputException(
          "the kernel (the AIF) is zero at the times of the data. Give both on one clock.");
    }
    int[] steps =
        IntStream.range(0, columns)
            .map(c -> rule.process().lag(rule.inputs(), c, grid.size()))
            .toArray();
    int first = Arrays.stream(steps).min().orElseThrow();
    places = Arrays.stream(steps).map(lag -> lag - first).toArray();
    Unit unit = grid.points().unit();
    lags =
        Vector.adopt(
            IntStream.range(first, first + columns).mapToDouble(lag -> lag * grid.step()).toArray(),
            unit);
    lagOfColumn = Arrays.stream(places).mapToDouble(lags::get).toArray();
    if (!grid.isOriginal()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The frames are unevenly spaced, so for the deconvolution the curves were resampled"
                  + " linearly to %d even steps of %.4g %s.",
              grid.size() - 1,
              unit.fromCoherent(grid.step()),
              unit));
    } else if (kernel.size() != grid.size()
        || Math.abs(kernel.x(0) - grid.points().get(0)) > 1e-3 * grid.step()) {
      notes.add(
          "For the deconvolution the kernel (the AIF) was resampled linearly at the times of the"
              + " data.");
    }
  }

  /** The ports that every method on this system has. */
  static Signature ports(String code, String defaultDiscretization) {
    return Signature.of(
        code,
        Deconvolution.DATA,
        Deconvolution.KERNEL,
        DISCRETIZATION.orElse(defaultDiscretization),
        Deconvolution.RESPONSE,
        MAXIMUM,
        LAG);
  }

  /** The first left singular vectors, without the entries that would meet padding. */
  double[][] projection(int rank) {
    return Arrays.stream(svd.left(), 0, rank)
        .map(u -> Arrays.copyOf(u, grid.size()))
        .toArray(double[][]::new);
  }

  /** The rows of the pseudo-inverse that keeps so many singular values. */
  double[][] inverse(int rank) {
    double[][] inverse = new double[columns][grid.size()];
    for (int k = 0; k < rank; k++) {
      for (int j = 0; j < columns; j++) {
        Vectors.add(svd.right()[k][j] / svd.values()[k], svd.left()[k], inverse[j]);
      }
    }
    return inverse;
  }

  /** The lag that each of these columns of the matrix stands for. */
  double[] lagsOf(int[] some) {
    double[] found = new double[some.length];
    Lanes.pick(lagOfColumn, some, found, found.length);
    return found;
  }

  /** A solver on this system, whose columns are the evenly sampled data. */
  abstract static class Solution extends ResponseSolver {
    final LinearSystem system;

    Solution(LinearSystem system, double[][] matrix) {
      super(matrix);
      this.system = system;
    }

    @Override
    final void load(Curve data, double[] target) {
      system.grid.sample(data, target);
    }

    @Override
    final void remark(Outputs out) {
      system.notes.forEach(out::note);
    }

    /** Sets the outputs from a response in the order of the matrix's columns. */
    final void report(double[] response, Outputs out) {
      int peak = Vectors.peak(response);
      out.set(MAXIMUM, response[peak]);
      out.set(LAG, system.lagOfColumn[peak]);
      if (out.wants(Deconvolution.RESPONSE)) {
        double[] byLag = new double[response.length];
        for (int j = 0; j < response.length; j++) {
          byLag[system.places[j]] = response[j];
        }
        out.set(Deconvolution.RESPONSE, byLag, system.lags);
      }
    }
  }
}

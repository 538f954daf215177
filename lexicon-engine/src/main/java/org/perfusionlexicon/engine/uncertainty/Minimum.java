package org.perfusionlexicon.engine.uncertainty;

import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.method.Cost;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.Vectors;

/** One thread's view of a fit's minimum, which is loaded with one voxel after another. */
final class Minimum {
  private static final double STEP = 1e-7;

  /** A pivot this far below its diagonal entry is rounding, and its unknown is undetermined. */
  private static final double LEAST_PIVOT = 1e-14;

  private static final Memo<boolean[]> PINNED = Memo.shared(Minimum::pinned);

  final FitStep.Candidate candidate;
  final double[] unknowns;

  /** For each number that the fit reports, this is the place of its unknown, or -1. */
  final int[] places;

  /** These are the weights of the residuals, and the residuals themselves without them. */
  double[] weights = new double[0];

  double[] residuals = new double[0];
  double[][] jacobian = new double[0][];

  /** This is (JᵀWJ)⁻¹, with zeros for an unknown that is held. */
  final double[][] inverse;

  /** These unknowns are pinned by their bounds, or the data do not determine them. */
  final boolean[] held;

  private final double[][] solution;
  private final ThreadContext thread;
  private final double[] diagonal;
  private double[] scratch = new double[0];

  Minimum(FitStep fit, FitStep.Candidate candidate, SlotValues values, ThreadContext thread) {
    places = fit.reported.stream().mapToInt(one -> candidate.indexOf(one.unknown())).toArray();
    this.candidate = candidate;
    this.thread = thread;
    solution =
        candidate.solution().stream()
            .map(number -> values.rows(number.wire().slot())[number.index()])
            .toArray(double[][]::new);
    unknowns = new double[solution.length];
    inverse = new double[solution.length][solution.length];
    held = new boolean[solution.length];
    diagonal = new double[solution.length];
  }

  /** Takes a voxel's unknowns, and tells whether it has them all. */
  boolean locate(int voxel) {
    Lanes.take(solution, voxel, unknowns);
    for (double unknown : unknowns) {
      if (!Double.isFinite(unknown)) {
        return false;
      }
    }
    return true;
  }

  /** Finds the weights and the residuals of the voxel that was located. */
  void evaluate(int voxel) {
    load(thread.inputs(candidate.optimizer(), voxel)).evaluate(unknowns, residuals);
  }

  /** Also finds the Jacobian and the inverse. */
  void linearize(int voxel) {
    Inputs in = thread.inputs(candidate.optimizer(), voxel);
    Residuals function = load(in);
    if (!function.differentiate(unknowns, residuals, jacobian)) {
      differences(function);
    }
    for (int j = 0; j < unknowns.length; j++) {
      for (int i = 0; i < scratch.length; i++) {
        scratch[i] = weights[i] * jacobian[j][i];
      }
      for (int k = 0; k <= j; k++) {
        inverse[j][k] = Vectors.dot(scratch, jacobian[k]);
        inverse[k][j] = inverse[j][k];
      }
      diagonal[j] = inverse[j][j];
    }
    boolean[] pinned = in.get(PINNED);
    for (int j = 0; j < unknowns.length; j++) {
      held[j] = pinned[j] || !(inverse[j][j] > LEAST_PIVOT * diagonal[j]);
      eliminate(j);
    }
  }

  /** Gives the weighted sum of the squared residuals. */
  double cost() {
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      sum += weights[i] * residuals[i] * residuals[i];
    }
    return sum;
  }

  private Residuals load(Inputs in) {
    Method<Cost> cost = in.method(FitPorts.COST);
    Residuals function = cost.process().residuals(cost.inputs());
    int size = function.size();
    if (residuals.length != size) {
      residuals = new double[size];
      scratch = new double[size];
      jacobian = new double[unknowns.length][size];
      weights = Lanes.filled(1, size);
    }
    in.find(FitPorts.WEIGHTS).ifPresent(given -> given.copyTo(weights));
    return function;
  }

  private void differences(Residuals function) {
    function.evaluate(unknowns, residuals);
    for (int j = 0; j < unknowns.length; j++) {
      In.Range bounds = candidate.unknowns().get(j).bounds();
      double at = unknowns[j];
      double size = STEP * Math.max(Math.abs(at), 0.01 * Math.abs(bounds.typical()) + STEP);
      double step = at + size > bounds.upper() ? -size : size;
      unknowns[j] = at + step;
      function.evaluate(unknowns, scratch);
      unknowns[j] = at;
      for (int i = 0; i < scratch.length; i++) {
        jacobian[j][i] = (scratch[i] - residuals[i]) / step;
      }
    }
  }

  /** Takes one step of Gauss-Jordan inversion in place, or drops an unknown that is held. */
  private void eliminate(int j) {
    double reciprocal = held[j] ? 0 : 1 / inverse[j][j];
    inverse[j][j] = 1;
    for (int k = 0; k < inverse.length; k++) {
      inverse[j][k] *= reciprocal;
    }
    for (int row = 0; row < inverse.length; row++) {
      if (row != j) {
        double factor = inverse[row][j];
        inverse[row][j] = 0;
        for (int k = 0; k < inverse.length; k++) {
          inverse[row][k] -= factor * inverse[j][k];
        }
      }
    }
  }

  private static boolean[] pinned(Inputs in) {
    List<In<Scalar>> ports = FitPorts.unknowns(in.setup());
    boolean[] pinned = new boolean[ports.size()];
    for (int j = 0; j < pinned.length; j++) {
      In<Scalar> port = ports.get(j);
      pinned[j] =
          bound(in, FitPorts.LOWER, port).orElse(port.bounds().lower())
              >= bound(in, FitPorts.UPPER, port).orElse(port.bounds().upper());
    }
    return pinned;
  }

  private static Optional<Double> bound(Inputs in, In<Parameters> side, In<Scalar> unknown) {
    return in.find(side).flatMap(bounds -> bounds.find(unknown.name())).map(Scalar::value);
  }
}

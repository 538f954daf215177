package org.perfusionlexicon.engine.uncertainty;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.method.Cost;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.numerics.Lanes;

/** One candidate of a fit at its minimum, in one voxel of a block after another. */
final class Minimum {
  private static final double STEP = 1e-7;

  final FitStep.Candidate candidate;

  /** For each of the candidate's unknowns, this is its row of the fit's results. */
  final double[][] solution;

  /** These are the weights of the residuals, and the residuals themselves without them. */
  double[] weights = new double[0];

  double[] residuals = new double[0];
  double[][] jacobian = new double[0][];

  private final double[] unknowns;
  private final ThreadContext thread;

  Minimum(FitStep.Candidate candidate, SlotValues values, ThreadContext thread) {
    this.candidate = candidate;
    this.thread = thread;
    solution = FitStep.rows(candidate.solution(), values);
    unknowns = new double[solution.length];
  }

  /**
   * Finds the candidate that a model selection chose, and takes its unknowns. It has just the
   * unknowns that the voxel has, and among such candidates it fits best with them.
   */
  static @Nullable Minimum chosen(List<Minimum> minima, double[][] reported, int voxel) {
    if (minima.size() == 1) {
      return minima.get(0).locate(voxel) ? minima.get(0) : null;
    }
    int present = 0;
    for (double[] row : reported) {
      present += Double.isNaN(row[voxel]) ? 0 : 1;
    }
    Minimum best = null;
    for (Minimum minimum : minima) {
      if (minimum.unknowns.length == present && minimum.locate(voxel)) {
        best = best == null || minimum.cost(voxel) < best.cost(voxel) ? minimum : best;
      }
    }
    return best;
  }

  private boolean locate(int voxel) {
    Lanes.take(solution, voxel, unknowns);
    for (double unknown : unknowns) {
      if (!Double.isFinite(unknown)) {
        return false;
      }
    }
    return true;
  }

  /** Finds the weights and the residuals of the voxel that it was chosen for. */
  void evaluate(int voxel) {
    load(voxel).evaluate(unknowns, residuals);
  }

  /** Also finds the Jacobian. */
  void differentiate(int voxel) {
    Residuals function = load(voxel);
    if (!function.differentiate(unknowns, residuals, jacobian)) {
      differences(function);
    }
  }

  private double cost(int voxel) {
    evaluate(voxel);
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      sum += weights[i] * residuals[i] * residuals[i];
    }
    return sum;
  }

  private Residuals load(int voxel) {
    Inputs in = thread.inputs(candidate.optimizer(), voxel);
    Method<Cost> cost = in.method(FitPorts.COST);
    Residuals function = cost.process().residuals(cost.inputs());
    int size = function.size();
    if (residuals.length != size) {
      residuals = new double[size];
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
      function.evaluate(unknowns, jacobian[j]);
      unknowns[j] = at;
      for (int i = 0; i < residuals.length; i++) {
        jacobian[j][i] = (jacobian[j][i] - residuals[i]) / step;
      }
    }
  }
}

package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.ParameterFlags;

/**
 * Turns a minimum into an optimizer's outputs and status. The status does not depend on which
 * outputs are wanted.
 */
final class FitReport {
  private static final int MAX_NARRATED_FITS = 10;

  private final List<In<Scalar>> unknowns;
  private final int verbosity;
  private final double[] usualWidths;
  private final List<ParameterFlags> flagsFromZero = new ArrayList<>();
  private final List<ParameterFlags> flagsFromElsewhere = new ArrayList<>();
  private final double[] sd;
  private final double[] sides;
  private final Covariance covariance;
  private int narrated;

  FitReport(List<In<Scalar>> unknowns, int verbosity) {
    this.unknowns = unknowns;
    this.verbosity = verbosity;
    usualWidths =
        unknowns.stream()
            .mapToDouble(port -> port.bounds().upper() - port.bounds().lower())
            .toArray();
    for (In<Scalar> unknown : unknowns) {
      flagsFromZero.add(ParameterFlags.of(unknown.name(), 0));
      flagsFromElsewhere.add(ParameterFlags.of(unknown.name(), 1));
    }
    sd = new double[unknowns.size()];
    sides = new double[unknowns.size()];
    covariance = new Covariance(unknowns.size());
  }

  static int leftOut(double[] roots) {
    int count = 0;
    for (double root : roots) {
      count += root == 0 ? 1 : 0;
    }
    return count;
  }

  boolean isSilent() {
    return verbosity == 0;
  }

  boolean needsHistory(Outputs out) {
    return (verbosity > 1 && narrated < MAX_NARRATED_FITS) || out.wants(FitPorts.HISTORY);
  }

  void narrate(Optimizer.Outcome outcome, List<double[]> history, Outputs out) {
    if (verbosity > 1 && narrated < MAX_NARRATED_FITS) {
      narrated++;
      for (int i = 0; i < history.size(); i++) {
        StringBuilder line =
            new StringBuilder("Iteration " + i + ", in coherent units: cost " + history.get(i)[0]);
        for (int j = 0; j < unknowns.size(); j++) {
          line.append(", ")
              .append(unknowns.get(j).name())
              .append(' ')
              .append(history.get(i)[j + 1]);
        }
        out.note(line.toString());
      }
    }
    if (verbosity > 0) {
      out.note("A fit stopped because " + outcome.stop().reason() + ".");
    }
  }

  /**
   * Sets the parameters and their statistics; or fails, if the data have no hold on any and so they
   * are only the start.
   */
  boolean parameters(
      double[] best,
      Linearization at,
      SearchBounds region,
      int points,
      double[] roots,
      Outputs out) {
    int free = region.free();
    boolean felt = false;
    for (int j = 0; j < best.length; j++) {

      felt |= at.normal(j, j) > 0;
    }
    if (!felt && free > 0) {
      out.flag(Status.FIT_FAILED);
      return false;
    }
    int used = points - leftOut(roots);
    int df = used - free;
    double misfit = points == at.size() ? at.cost() : sumOfSquares(at, points, new double[0]);
    covariance.compute(at, region, df > 0 ? misfit / df : Double.NaN);
    deviations(best, region, out);
    out.setMembers(FitPorts.PARAMETERS, best);
    out.set(FitPorts.MINIMUM, at.cost());
    if (out.wants(FitPorts.SD)) {
      out.setMembers(FitPorts.SD, sd);
    }
    if (out.wants(FitPorts.BOUNDED)) {
      out.setMembers(FitPorts.BOUNDED, sides);
    }
    if (out.wants(FitPorts.DF)) {
      out.set(FitPorts.DF, df);
    }
    if (out.wants(FitPorts.AIC)) {
      out.set(FitPorts.AIC, 2 * free + used * Math.log(misfit));
    }
    if (out.wants(FitPorts.SSE)) {
      out.set(FitPorts.SSE, roots.length == 0 ? misfit : sumOfSquares(at, points, roots));
    }
    if (out.wants(FitPorts.COVARIANCE)) {
      out.set(FitPorts.COVARIANCE, matrix());
    }
    return true;
  }

  void curve(double[] best, Linearization at, Residuals residuals, Samples data, Outputs out) {
    if (!out.wants(FitPorts.CURVE)) {
      return;
    }
    double[] values = new double[data.size()];
    if (!residuals.predict(best, values)) {
      double[] unweighted = new double[at.size()];
      residuals.evaluate(best, unweighted);
      Arrays.setAll(values, i -> data.get(i) + unweighted[i]);
    }
    out.set(FitPorts.CURVE, data.withValues(values, data.unit()));
  }

  void search(Optimizer.Outcome outcome, List<double[]> history, Outputs out) {
    if (out.wants(FitPorts.ITERATIONS)) {
      out.set(FitPorts.ITERATIONS, outcome.iterations());
    }
    if (out.wants(FitPorts.STOP)) {
      out.set(FitPorts.STOP, new Text(outcome.stop().reason()));
    }
    if (out.wants(FitPorts.HISTORY)) {
      out.set(FitPorts.HISTORY, Matrix.of(history.toArray(double[][]::new), Unit.UNSTATED));
    }
  }

  /** An unknown that is not identifiable is told first, since the first flag gives the status. */
  private void deviations(double[] best, SearchBounds region, Outputs out) {
    for (int j = 0; j < best.length; j++) {
      sides[j] = region.side(j, best[j]);
      sd[j] = Math.sqrt(covariance.get(j, j));
      boolean vague = covariance.isUndetermined(j) || sd[j] > widest(j, region);
      if (vague && sides[j] == 0) {
        out.raise(flags(j, region).notIdentifiable());
      }
      if (vague || sides[j] != 0) {
        sd[j] = Double.NaN;
      }
    }
    for (int j = 0; j < best.length; j++) {
      if (sides[j] != 0) {
        out.raise(sides[j] > 0 ? flags(j, region).atUpper() : flags(j, region).atLower());
      }
    }
  }

  /** The flags of unknown j. */
  ParameterFlags flags(int j, SearchBounds region) {
    return (region.lower()[j] == 0 ? flagsFromZero : flagsFromElsewhere).get(j);
  }

  /** An error wider than all the values an unknown may take says the data have not narrowed it. */
  double widest(int j, SearchBounds region) {
    return Math.max(usualWidths[j], region.upper()[j] - region.lower()[j]);
  }

  private Matrix matrix() {
    int size = sd.length;
    double[] entries = new double[size * size];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        entries[j * size + k] = Double.isNaN(sd[j] + sd[k]) ? Double.NaN : covariance.get(j, k);
      }
    }
    return Matrix.adopt(size, size, entries, Unit.UNSTATED);
  }

  /** Over the data points, with any of these weights taken out again. */
  static double sumOfSquares(Linearization at, int points, double[] roots) {
    double sum = 0;
    for (int i = 0; i < points; i++) {
      double residual =
          i >= roots.length || roots[i] == 0 ? at.residual(i) : at.residual(i) / roots[i];
      sum += residual * residual;
    }
    return sum;
  }
}

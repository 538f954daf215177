package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Cost;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.method.Stop;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.FitConstraints;
import org.perfusionlexicon.support.Flagging;

/**
 * One thread's fits for one optimizer: it tries each start, keeps the best, and has it reported.
 */
public final class CurveFitter {
  // A search that did not converge displaces one that did only if it is clearly better.
  private static final double UNCONVERGED_HANDICAP = 1.01;

  private static final Memo<List<In<Scalar>>> UNKNOWNS =
      Memo.shared(in -> FitPorts.unknowns(in.setup()));
  static final Memo<SearchBounds> REGION =
      Memo.shared(in -> SearchBounds.of(in.get(UNKNOWNS), in::find));
  static final Memo<double[]> ROOTS =
      Memo.shared(
          in -> {
            double[] roots = in.find(FitPorts.WEIGHTS).map(Vector::toArray).orElse(new double[0]);
            Arrays.setAll(roots, i -> Math.sqrt(roots[i]));
            return roots;
          });

  final boolean analytic;
  final FitReport report;

  private final Map<FitPath, String> pathNames = new EnumMap<>(FitPath.class);
  private final double step;
  private final double[] typical;
  private final double[] point;
  private final double[] best;
  private Linearization own = new Linearization(0, 0);
  private Optimizer.Outcome outcome = new Optimizer.Outcome(Stop.NOT_FINITE, 0);
  private List<double[]> history = List.of();
  private double bestRank;
  private @Nullable Linearization atBest;
  private @Nullable WeightedResiduals latest;

  /** Reads the settings of an optimizer. */
  public CurveFitter(Inputs in) {
    List<In<Scalar>> unknowns = in.get(UNKNOWNS);
    String label =
        unknowns.stream().map(In::name).collect(Collectors.joining(", ", "fit of ", ": "));
    for (FitPath path : FitPath.values()) {
      pathNames.put(path, label + path.words);
    }
    step = in.number(FitPorts.DIFFERENCE_STEP);
    analytic = in.text(FitPorts.JACOBIAN).equals("analytic");
    typical = unknowns.stream().mapToDouble(port -> port.bounds().typical()).toArray();
    point = new double[typical.length];
    best = new double[typical.length];
    report = new FitReport(unknowns, in.integer(FitPorts.VERBOSE));
  }

  /** Counts the voxels that took a path, under the names of the unknowns. */
  void count(FitPath path, int voxels, Outputs out) {
    out.countPath(Objects.requireNonNull(pathNames.get(path)), voxels);
  }

  /** Fits one voxel. */
  public void run(Inputs in, Optimizer.Search search, Outputs out) {
    run(in, search, null, false, out);
  }

  /**
   * Whether a model's own search may stand in for the first steps of this one. A plug-in's search,
   * or one that is being watched, is to begin at the given start itself.
   */
  boolean welcomesMinima(Optimizer.Search search) {
    return search instanceof Linearization.Holder && analytic && report.isSilent();
  }

  /**
   * Fits one voxel from the starts that its block proposed or, if those are null, from its own.
   *
   * @param areMinima whether the proposed starts have been searched for from the given one
   */
  void run(
      Inputs in,
      Optimizer.Search search,
      @Nullable List<double[]> proposed,
      boolean areMinima,
      Outputs out) {
    Method<Cost> cost = in.method(FitPorts.COST);
    Residuals residuals = cost.process().residuals(cost.inputs());
    Samples data = cost.inputs().get(FitPorts.DATA);
    SearchBounds region = in.get(REGION);
    double[] roots = in.get(ROOTS);
    if (region.firstEmpty() >= 0) {
      out.flag(Status.OUT_OF_RANGE);
      return;
    }
    if (!hasEnoughPoints(residuals.size(), data.size(), roots, out)) {
      return;
    }
    WeightedResiduals objective = objective(residuals, region, roots);
    boolean recording = report.needsHistory(out);
    List<double[]> starts = proposed;
    boolean searched = areMinima;
    FitConstraints constraints = region.constraints(roots);
    if (starts == null
        && residuals instanceof MinimaOfModel model
        && model.findsMinima(constraints)
        && welcomesMinima(search)) {
      starts = model.minima(constraints);
      searched = true;
    } else if (starts == null) {
      starts = region.isWholeStart() ? List.of() : residuals.starts();
    }
    bestRank = Double.POSITIVE_INFINITY;
    outcome = new Optimizer.Outcome(Stop.NOT_FINITE, 0);
    history = List.of();
    for (int s = 0; s < starts.size(); s++) {
      place(starts.get(s), !searched, region);
      attempt(search, objective, region, recording);
    }
    if (!outcome.stop().converged()) {
      place(typical, true, region);
      attempt(search, objective, region, recording);
    }
    report.narrate(outcome, history, out);
    if (!outcome.stop().converged()) {
      out.flag(
          outcome.stop() == Stop.NOT_FINITE || outcome.stop() == Stop.STALLED
              ? Status.FIT_FAILED
              : Status.NOT_CONVERGED);
      return;
    }
    Linearization at = atBest != null ? atBest : linearize(objective, best);
    int points = residuals instanceof JointResiduals ? residuals.size() : data.size();
    if (report.parameters(best, at, region, points, roots, out)) {
      out.flag(residuals.judge(best));
      if (residuals instanceof Flagging flagging) {
        flagging.flags(best).forEach(out::raise);
      }
      report.curve(best, at, residuals, data, out);
      report.search(outcome, history, out);
    }
  }

  /** One voxel's linearization at a point, until the next is asked for. */
  Linearization linearize(Inputs in, double[] where) {
    Method<Cost> cost = in.method(FitPorts.COST);
    WeightedResiduals objective =
        objective(cost.process().residuals(cost.inputs()), in.get(REGION), in.get(ROOTS));
    objective.recordIn(null);
    return linearize(objective, where);
  }

  private WeightedResiduals objective(Residuals residuals, SearchBounds region, double[] roots) {
    if (latest == null || !latest.wraps(residuals, region, roots)) {
      latest = new WeightedResiduals(residuals, region, roots, step, analytic);
    }
    return latest;
  }

  private boolean hasEnoughPoints(int residuals, int points, double[] roots, Outputs out) {
    if (residuals < best.length) {
      throw new InputException(
          points
              + " data points cannot determine "
              + best.length
              + " parameters. Give more points, or fix some parameters.");
    }
    if (roots.length > 0) {
      FitSignature.checkWeights(roots.length, points);
    }
    if (residuals - FitReport.leftOut(roots) < best.length) {
      out.warn("The weights leave fewer data points than there are parameters, so the fit fails.");
      out.flag(Status.FIT_FAILED);
      return false;
    }
    return true;
  }

  /** Sets the point to what is given, else what is proposed, else the typical; within bounds. */
  private void place(double[] proposed, boolean heedsGiven, SearchBounds region) {
    for (int j = 0; j < point.length; j++) {
      double given = heedsGiven ? region.start()[j] : Double.NaN;
      point[j] =
          region.clip(
              j,
              Double.isFinite(given)
                  ? given
                  : Double.isFinite(proposed[j]) ? proposed[j] : typical[j]);
    }
  }

  private void attempt(
      Optimizer.Search search,
      WeightedResiduals objective,
      SearchBounds region,
      boolean recording) {

    List<double[]> rows = recording ? new ArrayList<>() : List.of();
    objective.recordIn(recording ? rows : null);
    Optimizer.Outcome ended = search.minimize(objective, point, region.lower(), region.upper());
    Linearization at =
        search instanceof Linearization.Holder holder ? holder.last() : linearize(objective, point);
    double rank = at.cost() * (ended.stop().converged() ? 1 : UNCONVERGED_HANDICAP);
    atBest = null;
    if (rank < bestRank) {
      bestRank = rank;
      outcome = ended;
      history = rows;
      atBest = at;
      System.arraycopy(point, 0, best, 0, best.length);
    }
  }

  private Linearization linearize(WeightedResiduals objective, double[] where) {
    if (own.size() != objective.size()) {
      own = new Linearization(where.length, objective.size());
    }
    own.at(objective, where);
    return own;
  }
}

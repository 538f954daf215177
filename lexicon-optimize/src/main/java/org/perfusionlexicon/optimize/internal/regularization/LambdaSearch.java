package org.perfusionlexicon.optimize.internal.regularization;

import java.util.function.DoubleUnaryOperator;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.LambdaRule;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;

/**
 * The lambda that is best by a {@link Criterion}: a grid in ln λ finds the best of the local
 * optima, and golden sections refine it. A lambda at either end of the range is flagged.
 */
final class LambdaSearch implements LambdaRule {
  private static final In<Scalar> LOWEST =
      limit("lowest")
          .orElse(1e-4)
          .describedAs("lowest λ, as a fraction of the largest singular value");
  private static final In<Scalar> HIGHEST =
      limit("highest")
          .orElse(1)
          .describedAs("highest λ, as a fraction of the largest singular value");
  private static final Memo<Spectrum> SPECTRUM = Memo.shared(Spectrum::new);
  private static final double GRID_STEP = Math.log(10) / 8;
  private static final double TOLERANCE = 1e-3;
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  private final Criterion criterion;

  LambdaSearch(Criterion criterion) {
    this.criterion = criterion;
  }

  private static In<Scalar> limit(String name) {
    return In.scalar(name, Q.OTHER_OPTIMIZATION).within(1e-15, 1e6);
  }

  @Override
  public Signature signature() {
    String search =
        "A grid in log λ, then golden sections, take the place of an optimizer, since there can be"
            + " local optima.";
    return switch (criterion) {
      case CROSS_VALIDATION ->
          ports("G.OP3.002")
              .describedAs("The λ at which generalized cross validation (G.OP2.004) is least.")
              .departing(search);
      case L_CURVE ->
          ports("G.OP3.003")
              .describedAs(
                  "The λ at the corner of the L-curve, where its curvature (G.OP2.005) is greatest."
                      + " It is not sought below the smallest singular value, where the curve"
                      + " ends.")
              .departing(
                  "The print minimizes the curvature, but the corner is its maximum. " + search);
    };
  }

  private static Signature ports(String code) {
    return Signature.of(
        code, LinearProblem.DATA, LinearProblem.MATRIX, LOWEST, HIGHEST, LinearProblem.CHOSEN);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Spectrum spectrum = in.get(SPECTRUM);
    Spectrum.Projection data = spectrum.project(in);
    out.set(
        LinearProblem.CHOSEN,
        prepare(in, spectrum.values(), spectrum.rows())
            .choose(data.coefficients, data.outside, out));
  }

  @Override
  public Chooser prepare(Inputs in, Vector singularValues, int rows) {
    if (in.number(LOWEST) > in.number(HIGHEST)) {
      throw new InputException("the 'lowest' λ is above the 'highest'. Swap them.");
    }
    boolean corner = criterion == Criterion.L_CURVE;
    double highest = in.number(HIGHEST) * singularValues.get(0);
    double end = corner ? Math.min(singularValues.get(singularValues.size() - 1), highest) : 0;
    double low = Math.log(Math.max(in.number(LOWEST) * singularValues.get(0), end));
    double sign = corner ? -1 : 1;
    return (coefficients, outside, out) ->
        Math.exp(
            minimize(
                x ->
                    sign
                        * criterion.value(singularValues, rows, coefficients, outside, Math.exp(x)),
                low,
                Math.log(highest),
                out));
  }

  private static double minimize(DoubleUnaryOperator cost, double low, double high, Outputs out) {
    int steps = (int) Math.max(Math.ceil((high - low) / GRID_STEP), 1);
    double step = (high - low) / steps;
    double best = high;
    double least = Double.POSITIVE_INFINITY;
    // The scan starts from the largest lambda, so that ties go to the smoother solution.
    for (int i = 0; i <= steps; i++) {
      double value = cost.applyAsDouble(high - i * step);
      if (value < least) {
        least = value;
        best = high - i * step;
      }
    }
    double left = Math.max(best - step, low);
    double right = Math.min(best + step, high);
    while (right - left > TOLERANCE) {
      double trial = best + GOLDEN * (right - best > best - left ? right - best : left - best);
      double value = cost.applyAsDouble(trial);
      boolean better = value < least;
      double discarded = better ? best : trial;
      if (better) {
        best = trial;
        least = value;
      }
      if (discarded < best) {
        left = discarded;
      } else {
        right = discarded;
      }
    }
    if (Math.min(best - low, high - best) < TOLERANCE) {
      out.flag(Status.ON_BOUND);
    }
    return best;
  }
}

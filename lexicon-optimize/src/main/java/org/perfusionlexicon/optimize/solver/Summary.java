package org.perfusionlexicon.optimize.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.method.Stop;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.optimize.internal.leastsquares.Covariance;
import org.perfusionlexicon.optimize.internal.leastsquares.SearchBounds;

/**
 * How a search ended.
 *
 * @param parameters the minimum; NaN unless the search {@linkplain Stop#converged converged}
 * @param sd the standard deviations; NaN for a parameter on a bound or one that the residuals leave
 *     open
 * @param covariance (JᵀWJ)⁻¹ times the cost over the degrees of freedom, with NaN likewise
 * @param last the best point reached, whether or not it is a minimum, with the counts of the whole
 *     search
 * @param history the start and each iteration
 */
public record Summary(
    Stop stop,
    Vector parameters,
    Vector sd,
    Matrix covariance,
    Iteration last,
    List<Iteration> history) {
  /** Copies the list. */
  public Summary {
    history = List.copyOf(history);
  }

  static Summary of(Solver solver, LeastSquaresProblem problem, Options options) {
    List<Iteration> history = new ArrayList<>();
    Descent descent = new Descent(solver, options.watchedFirstBy(history::add));
    SearchBounds region = problem.region();
    double[] point = problem.start();
    Stop stop = descent.minimize(problem.objective(), point, region.lower(), region.upper()).stop();
    int size = point.length;
    long df =
        descent.last().size()
            - problem.leftOut()
            - IntStream.range(0, size).filter(j -> region.lower()[j] < region.upper()[j]).count();
    double[] entries = new double[size * size];
    Arrays.fill(entries, Double.NaN);
    if (stop.converged()) {
      Covariance covariance = new Covariance(size);
      covariance.compute(descent.last(), region, df > 0 ? descent.last().cost() / df : Double.NaN);
      IntPredicate inside = j -> region.side(j, point[j]) == 0;
      Arrays.setAll(
          entries,
          i ->
              inside.test(i / size) && inside.test(i % size)
                  ? covariance.get(i / size, i % size)
                  : Double.NaN);
    } else {
      Arrays.fill(point, Double.NaN);
    }
    double[] sd =
        IntStream.range(0, size).mapToDouble(j -> Math.sqrt(entries[j * size + j])).toArray();
    return new Summary(
        stop,
        Vector.of(point),
        Vector.of(sd),
        Matrix.adopt(size, size, entries, Unit.UNSTATED),
        descent.iteration(),
        history);
  }

  /** A report in one line. */
  @Override
  public String toString() {
    return (stop.converged() ? "Converged" : "Did not converge")
        + " ("
        + stop.reason()
        + ") after "
        + last.evaluations()
        + " evaluations; "
        + last;
  }
}

package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.Arrays;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Scalar;

/**
 * Truncated SVD at the first of some rising thresholds that leaves the response smooth, else at the
 * last. The index is the sum of absolute second differences, over the response's length times its
 * maximum.
 *
 * <p>The block product gives the response at the first threshold, and the coefficient of each term
 * that a later one drops. Each further threshold then only subtracts its few terms.
 */
final class OscillationIndex extends PreparedDeconvolution {
  private static final In<Scalar> LIMIT =
      In.scalar("limit", Q.OTHER_OPTIMIZATION)
          .within(Double.MIN_VALUE, 4)
          .orElse(0.035)
          .describedAs("oscillation index to fall below");
  private static final In<Scalar> LOWEST = fraction("lowest", 0.01).describedAs("first threshold");
  private static final In<Scalar> HIGHEST = fraction("highest", 0.5).describedAs("last threshold");
  private static final In<Scalar> COUNT =
      In.count("thresholds", Q.OTHER_OPTIMIZATION)
          .within(2, 1000)
          .orElse(20)
          .describedAs("number of evenly spaced thresholds");
  static final Out<Scalar> THRESHOLD =
      Out.scalar("threshold", Q.NORMALIZED_REGULARIZATION_PARAMETER)
          .describedAs("the threshold taken");

  private static In<Scalar> fraction(String name, double fallback) {
    return In.scalar(name, Q.OTHER_OPTIMIZATION).within(0, Math.nextDown(1.0)).orElse(fallback);
  }

  @Override
  public Signature signature() {
    return LinearSystem.ports("G.DE2.999/oscillation-index", "G.DI1.002")
        .with(LIMIT, LOWEST, HIGHEST, COUNT, THRESHOLD)
        .named("Oscillation-index singular value decomposition")
        .describedAs(
            "Truncated SVD with a threshold for each curve: the first at which the response's"
                + " summed absolute second differences, over its length times its maximum, fall"
                + " below the limit; else the last.")
        .citing("Wu O, et al. Magn Reson Med 2003;50:164-174.");
  }

  @Override
  ResponseSolver prepare(Inputs in) {
    double lowest = in.number(LOWEST);
    double highest = in.number(HIGHEST);
    if (lowest > highest) {
      throw new InputException("the 'lowest' threshold is above the 'highest'. Swap them.");
    }
    double[] thresholds = new double[in.integer(COUNT)];
    Arrays.setAll(thresholds, i -> lowest + i * (highest - lowest) / (thresholds.length - 1));
    LinearSystem system = in.get(LinearSystem.SHARED);
    int[] ranks = Arrays.stream(thresholds).mapToInt(system.svd::rank).toArray();
    return new ThresholdSearch(system, thresholds, ranks, in.number(LIMIT));
  }
}

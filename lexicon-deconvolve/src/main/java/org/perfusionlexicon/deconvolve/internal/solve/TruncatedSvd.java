package org.perfusionlexicon.deconvolve.internal.solve;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Scalar;

/** The pseudo-inverse without the singular values at or under a fraction of the largest. */
final class TruncatedSvd extends PreparedDeconvolution {
  private static final In<Scalar> THRESHOLD =
      In.scalar("threshold", Q.NORMALIZED_REGULARIZATION_PARAMETER)
          .within(0, Math.nextDown(1.0))
          .orElse(0.2)
          .describedAs("the cut, as a fraction of the largest singular value");

  @Override
  public Signature signature() {
    return LinearSystem.ports("G.DE2.999/truncated-svd", "G.DI1.001")
        .with(THRESHOLD)
        .named("Truncated singular value decomposition")
        .describedAs(
            "Inverts the discretized convolution, keeping only the singular values above a fraction"
                + " of the largest. With G.DI1.002 it is block-circulant SVD, which delay does not"
                + " affect.")
        .citing(
            "Østergaard L, et al. Magn Reson Med 1996;36:715-725. Wu O, et al. Magn Reson Med"
                + " 2003;50:164-174.");
  }

  @Override
  ResponseSolver prepare(Inputs in) {
    LinearSystem shared = in.get(LinearSystem.SHARED);
    int rank = shared.svd.rank(in.number(THRESHOLD));
    return new TruncatedSolution(shared, rank, rank);
  }
}

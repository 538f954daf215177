package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.KMeans;
import org.perfusionlexicon.support.Images;
import org.perfusionlexicon.support.PortRanges;

/**
 * Chooses, of c fuzzy clusters, the one with the highest M = peak / (TTP * FWHM), TTP running from
 * one shared onset.
 */
final class FuzzyAif extends AutomaticAif {
  private static final In<Scalar> FUZZINESS =
      In.scalar("m", Q.OTHER_AIF).within(1.01, 10).orElse(2).describedAs("fuzziness");
  private static final In<Scalar> TOLERANCE =
      In.scalar("tolerance", Q.OTHER_AIF)
          .within(Double.MIN_VALUE, 1)
          .orElse(1e-4)
          .describedAs("change of membership at which to stop");
  private static final In<Scalar> COUNT =
      In.count("c", Q.OTHER_AIF).orElse(5).describedAs("number of clusters");
  private static final In<Scalar> THRESHOLD =
      In.scalar("threshold", Q.OTHER_AIF)
          .within(0, 1)
          .orElse(0)
          .describedAs("least membership of a voxel in its cluster");
  private static final In<Matrix> CENTROIDS =
      In.matrix("centroids", Q.OTHER_AIF)
          .optional()
          .describedAs("starting curves, one a row; else those of k-means");
  private static final In<Vector> ORDERED =
      In.vector("parameters", Q.FUZZY_C_MEANS_PARAMETERS)
          .optional()
          .describedAs("list of m, tolerance, c and threshold, in place of those ports");
  private static final List<In<Scalar>> SETTINGS = List.of(FUZZINESS, TOLERANCE, COUNT, THRESHOLD);

  FuzzyAif() {
    super(
        Signature.of("P.AE2.005")
            .with(SETTINGS)
            .with(CENTROIDS, ORDERED)
            .describedAs(
                "Sorts candidate voxels into c clusters by fuzzy c-means, and takes the one whose"
                    + " mean curve has the highest M = peak / (TTP * FWHM).")
            .departing(
                "TTP runs from the earliest onset of any cluster. A voxel belongs to the cluster of"
                    + " its highest membership, if that reaches the threshold."));
  }

  @Override
  int clusterCount(Inputs in) {
    return in.find(CENTROIDS).map(Matrix::rows).orElse((int) setting(COUNT, in));
  }

  @Override
  int[] label(List<double[]> shapes, int clusters, Inputs in) {
    List<double[]> starts =
        in.find(CENTROIDS)
            .map(given -> starts(given, shapes.get(0).length))
            .orElseGet(() -> KMeans.centroids(shapes, clusters, in.integer(SEED)));
    double threshold = setting(THRESHOLD, in);
    int[] labels =
        Arrays.stream(
                FuzzyCMeans.memberships(
                    shapes, starts, setting(FUZZINESS, in), setting(TOLERANCE, in)))
            .mapToInt(
                row ->
                    IntStream.range(0, row.length)
                        .filter(c -> row[c] >= threshold)
                        .reduce((a, b) -> row[b] > row[a] ? b : a)
                        .orElse(NONE))
            .toArray();
    if (Arrays.stream(labels).allMatch(label -> label == NONE)) {
      throw new InputException(
          "no voxel's membership of a cluster reaches "
              + threshold
              + ". Lower 'threshold', 'm' or 'c'.");
    }
    return labels;
  }

  @Override
  double merit(Cluster cluster, List<Cluster> all) {
    int onset =
        Math.max(0, all.stream().mapToInt(other -> other.pass().onset()).min().orElseThrow());
    FirstPass pass = cluster.pass();
    return pass.top() / ((pass.times().get(pass.peak()) - pass.times().get(onset)) * pass.width());
  }

  private static List<double[]> starts(Matrix given, int frames) {
    double[] all = given.toArray();
    List<double[]> shapes =
        IntStream.range(0, given.rows())
            .mapToObj(
                r -> shape(Arrays.copyOfRange(all, r * given.columns(), (r + 1) * given.columns())))
            .toList();
    if (given.columns() != frames || !shapes.stream().allMatch(Images::isFinite)) {
      throw new InputException(
          "'centroids' does not hold curves of the series. Give rows of "
              + frames
              + " numbers, not all zero.");
    }
    return shapes;
  }

  /** A setting from its own port, or from the lexicon's ordered list. */
  private static double setting(In<Scalar> port, Inputs in) {
    Optional<Vector> ordered = in.find(ORDERED);
    if (ordered.isEmpty()) {
      return in.number(port);
    }
    if (ordered.get().size() != SETTINGS.size() || in.setup().isGiven(port)) {
      throw new InputException(
          "'parameters' stands for m, tolerance, c and threshold. Give those four numbers in it, or"
              + " only their own ports.");
    }
    Scalar value = Scalar.of(ordered.get().get(SETTINGS.indexOf(port)));
    PortRanges.checkRange(value, port);
    return value.value();
  }
}

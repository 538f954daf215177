package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.numerics.KMeans;
import org.perfusionlexicon.support.Grids;

/**
 * Chooses, of k clusters, the one with the lowest first moment, normalized by area so that it is a
 * time.
 */
final class KMeansAif extends AutomaticAif {
  private static final In<Scalar> K =
      In.count("k", Q.K_MEANS_PARAMETERS)
          .alsoCalled("Q.SE1.005")
          .orElse(5)
          .describedAs("number of clusters");

  KMeansAif() {
    super(
        Signature.of("P.AE2.004", K)
            .describedAs(
                "Sorts candidate voxels into k clusters by k-means, and takes the one whose mean"
                    + " curve has the lowest first moment.")
            .departing(
                "The moment is the integral of t * C over that of C, since without the division the"
                    + " weakest cluster would win."));
  }

  @Override
  int clusterCount(Inputs in) {
    return in.integer(K);
  }

  @Override
  int[] label(List<double[]> shapes, int clusters, Inputs in) {
    List<double[]> centroids = KMeans.centroids(shapes, clusters, in.integer(SEED));
    return shapes.stream().mapToInt(shape -> KMeans.nearest(centroids, shape)).toArray();
  }

  @Override
  double merit(Cluster cluster, List<Cluster> all) {
    Curve curve = cluster.mean();
    double[] weighted = new double[curve.size()];
    Arrays.setAll(weighted, i -> curve.x(i) * curve.get(i));
    double area = Grids.area(curve);
    return area > 0
        ? -Grids.area(curve.withValues(weighted, Unit.UNSTATED)) / area
        : Double.NEGATIVE_INFINITY;
  }
}

package org.perfusionlexicon.segment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.KMeans;
import org.perfusionlexicon.support.Images;

/**
 * One of k clusters of a map's values, of a series' whole curves, or of one curve's samples. A
 * large image gives its centroids from a seeded draw of voxels; every voxel then joins the nearest.
 * NaN joins none.
 */
final class KMeansClustering implements Process {
  private static final int MAX_VOXELS_DRAWN = 100_000;
  private static final int MAX_VALUES_DRAWN = 2_000_000;

  private static final In<Scalar> K = In.count("k", Q.CLUSTER_COUNT);
  private static final In<Scalar> INDEX =
      In.count("index", Q.INDEX)
          .describedAs("cluster to take: 1 has the lowest mean, k the highest");
  private static final In<Scalar> SEED =
      In.scalar("seed", Q.OTHER_SEGMENTATION)
          .whole()
          .within(0, Integer.MAX_VALUE)
          .orElse(1)
          .describedAs("seed of the random starts");
  private static final In<Mask> WITHIN =
      SegmentPorts.GIVEN_MASK.optional().describedAs("voxels to cluster; else all");

  @Override
  public Signature signature() {
    return Signature.of("G.SE2.004", SegmentPorts.DATA, K, INDEX, SEED, WITHIN, SegmentPorts.MASK)
        .describedAs(
            "One of k clusters of a map's values, a series' whole curves, or one curve's samples."
                + " It is the best of ten k-means++ starts, on at most 100,000 voxels or 2 million"
                + " values drawn at random.")
        .departing(
            "Clusters are numbered from 1 by the mean of their centroid, lowest first. The starts"
                + " are seeded. Voxels with NaN are in no cluster.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    int k = in.integer(K);
    int index = in.integer(INDEX);
    if (index > k) {
      throw new InputException(
          "'index' is " + index + " but 'k' is " + k + ". Give an index from 1 to " + k + ".");
    }
    Image all = Images.samplesIfOneCurve(in.get(SegmentPorts.DATA));
    Mask within =
        Images.requireAny(in.find(WITHIN).orElseGet(() -> Mask.all(all.geometry())), "G.SE2.004");
    Image data = Images.under(within, all);
    List<double[]> points = draw(data, within, new Random(in.integer(SEED)));
    List<double[]> centroids =
        points.isEmpty() ? List.of() : KMeans.centroids(points, k, in.integer(SEED));
    if (centroids.size() < k) {
      throw new InputException(
          "'k' is "
              + k
              + " but the data have only "
              + centroids.size()
              + " distinct values. Ask for fewer clusters.");
    }
    BitSet inside = new BitSet(data.geometry().size());
    data.scan(
        within,
        (voxel, values) ->
            inside.set(
                voxel, Images.isFinite(values) && KMeans.nearest(centroids, values) == index - 1));
    out.set(SegmentPorts.MASK, Mask.of(data.geometry(), inside::get));
  }

  /** Every finite voxel, or a reservoir sample of them. */
  private static List<double[]> draw(Image data, Mask within, Random random) {
    int limit = Math.min(MAX_VOXELS_DRAWN, MAX_VALUES_DRAWN / data.frames());
    List<double[]> points = new ArrayList<>();
    int[] seen = {0};
    data.scan(
        within,
        (voxel, values) -> {
          if (!Images.isFinite(values)) {
            return;
          }
          int place = random.nextInt(++seen[0]);
          if (points.size() < limit) {
            points.add(values);
          } else if (place < limit) {
            points.set(place, values);
          }
        });
    return points;
  }
}

package org.perfusionlexicon.perfusion.internal.check;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.numerics.Enhancement;
import org.perfusionlexicon.numerics.Quantiles;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Chooses the voxels that the checks read. A series is stored volume by volume, so voxels that lie
 * far apart cost as much to read as all between them. A large image is therefore sampled in a few
 * stretches of neighbours.
 */
final class EnhancingSample implements Process {
  private static final int MOST_VOXELS = 128;
  private static final int STRETCH = 4096;
  private static final int READ_IN_STRETCH = 48;
  private static final int FEWEST_STRETCHES = 6;
  private static final int MOST_STRETCHES = 48;
  private static final int ENOUGH_VOXELS = 64;
  private static final int READ_IN_SMALL_IMAGE = 512;
  private static final double LEAST_SHARE_OF_TYPICAL = 0.05;

  // Multiples of the golden ratio fall evenly, and never in step with an image's rows or slices.
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private static final In<Mask> MASK =
      In.mask("mask", Q.DATA).optional().describedAs("voxels that were analysed");
  private static final In<Mask> ARTERY =
      In.mask("artery", Q.DATA).optional().describedAs("voxels to leave out");
  private static final Out<Mask> SAMPLE =
      Out.of("sample", Q.OTHER_SEGMENTATION.unlisted("sample", "Sample of voxels", ""), Mask.class);

  @Override
  public Signature signature() {
    return Signature.of("G.SE2.999/enhancing-sample", Sample.TISSUE, MASK, ARTERY, SAMPLE)
        .named("Sample of enhancing voxels")
        .describedAs(
            "Chooses up to 128 voxels, the same in every run, whose curves rise and are more signal"
                + " than noise, by how their neighbouring frames correlate. It reads a bounded"
                + " number of voxels, whatever the image's size.")
        .citing(Literature.OWN_RULE);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image data = in.get(Sample.TISSUE);
    Mask inside = in.find(MASK).orElseGet(() -> Mask.all(data.geometry()));
    Optional<Mask> artery = in.find(ARTERY);
    Map<Integer, Double> peaks = new TreeMap<>();
    int count = inside.count();
    if (count <= FEWEST_STRETCHES * STRETCH) {
      keepEnhancing(data, voxelsAt(inside, scatter(0, count, READ_IN_SMALL_IMAGE)), artery, peaks);
    } else {
      keepEnhancing(data, voxelsAt(inside, stretches(0, FEWEST_STRETCHES, count)), artery, peaks);
      for (int s = FEWEST_STRETCHES; s < MOST_STRETCHES && peaks.size() < ENOUGH_VOXELS; s++) {
        keepEnhancing(data, voxelsAt(inside, stretches(s, s + 1, count)), artery, peaks);
      }
    }
    BitSet chosen = strongEnough(peaks);
    out.set(SAMPLE, Mask.of(data.geometry(), chosen::get));
  }

  /** The ranks that are read in some of the stretches of so many voxels, in ascending order. */
  private static int[] stretches(int first, int end, int count) {
    BitSet ranks = new BitSet();
    for (int s = first; s < end; s++) {
      int start = (int) ((0.5 + s * GOLDEN) % 1 * (count - STRETCH));
      for (int rank : scatter(start, STRETCH, READ_IN_STRETCH)) {
        ranks.set(rank);
      }
    }
    return ranks.stream().toArray();
  }

  /** So many of the whole numbers in a range, or all of them, in ascending order. */
  private static int[] scatter(int first, int length, int most) {
    BitSet picked = new BitSet();
    for (int i = 0; i < Math.min(length, most); i++) {
      picked.set(length <= most ? i : (int) (i * GOLDEN % 1 * length));
    }
    return picked.stream().map(offset -> first + offset).toArray();
  }

  /** The voxels that have these places in a mask's order. */
  private static int[] voxelsAt(Mask mask, int[] ranks) {
    if (mask.count() == mask.geometry().size()) {
      return ranks;
    }
    int[] voxels = new int[ranks.length];
    for (int voxel = 0, rank = 0, found = 0; found < ranks.length; voxel++) {
      if (mask.contains(voxel) && rank++ == ranks[found]) {
        voxels[found++] = voxel;
      }
    }
    return voxels;
  }

  private static void keepEnhancing(
      Image data, int[] voxels, Optional<Mask> artery, Map<Integer, Double> peaks) {
    double[][] curves = data.read(voxels);
    for (int i = 0; i < voxels.length; i++) {
      double[] curve = curves[i];
      double peak = curve[Vectors.peak(curve)];
      boolean isTissue = artery.isEmpty() || !artery.get().contains(voxels[i]);
      if (isTissue && peak > curve[0] && peak > 0 && Enhancement.isClear(curve, 0)) {
        peaks.put(voxels[i], peak);
      }
    }
  }

  /** Where there is little noise, a mere drift is smooth too, but it is far lower than a bolus. */
  private static BitSet strongEnough(Map<Integer, Double> peaks) {
    double[] heights = peaks.values().stream().mapToDouble(Double::doubleValue).toArray();
    double least = LEAST_SHARE_OF_TYPICAL * Quantiles.nearest(heights, 0.75);
    List<Integer> strong =
        peaks.entrySet().stream()
            .filter(peak -> peak.getValue() >= least)
            .map(Map.Entry::getKey)
            .toList();
    BitSet chosen = new BitSet();
    int kept = Math.min(MOST_VOXELS, strong.size());
    for (int i = 0; i < kept; i++) {
      chosen.set(strong.get(i * strong.size() / kept));
    }
    return chosen;
  }
}

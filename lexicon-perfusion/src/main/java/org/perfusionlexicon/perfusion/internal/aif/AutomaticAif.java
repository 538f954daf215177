package org.perfusionlexicon.perfusion.internal.aif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Images;

/**
 * Finds an AIF in a whole series: screens its voxels in one pass, clusters the candidates by shape,
 * and takes the mean curve of the cluster that a rule prefers.
 */
abstract class AutomaticAif implements Process {
  static final In<Scalar> SEED =
      In.scalar("seed", Q.OTHER_AIF)
          .whole()
          .within(0, Integer.MAX_VALUE)
          .orElse(1)
          .describedAs("seed of the random starts");

  /** The label of a candidate that is in no cluster. */
  static final int NONE = -1;

  private static final In<Mask> SEARCH =
      AifPorts.MASK.optional().describedAs("where to search; else everywhere");
  private static final In<Scalar> CANDIDATES =
      In.count("candidates", Q.OTHER_AIF).orElse(100).describedAs("most voxels to cluster");
  private static final String SECOND = "second";
  private static final In<Text> LUNGS =
      In.choice("in_chest", Q.OTHER_AIF, "first", SECOND)
          .orElse("first")
          .describedAs("which blood to take where it is seen both before and after the lungs");
  private static final Out<Mask> CHOSEN =
      Out.of("mask", Q.BINARY_AIF_MASK, Mask.class).describedAs("voxels that were averaged");

  // Fewer frames do not show a voxel's noise well enough to tell a bolus from it.
  private static final int LEAST_FRAMES = 16;
  private static final int LEAST_MEMBERS = 5;

  private final Signature signature;

  /** Takes the signature with only the clustering's own settings. */
  AutomaticAif(Signature own) {
    signature =
        Signature.of(own.code(), AifPorts.SERIES, SEARCH)
            .with(own.ports())
            .with(CANDIDATES, SEED, LUNGS, SaturatedFrames.PORT, AifPorts.AIF, CHOSEN)
            .describedAs(
                own.description()
                    + " The result is the mean curve of that cluster's voxels, with their mask.")
            .departing(
                own.departure()
                    + " No screening is printed: candidates are the voxels with the earliest first"
                    + " pass that stand highest above their own noise. They are clustered by shape,"
                    + " from seeded starts. With under five candidates to a cluster, fewer clusters"
                    + " are made, and very small clusters are passed over. The mask is optional.");
  }

  /** The number of clusters asked for. */
  abstract int clusterCount(Inputs in);

  /**
   * For each shape, its cluster from 0, or {@link #NONE}. At least one shape must be in a cluster.
   */
  abstract int[] label(List<double[]> shapes, int clusters, Inputs in);

  /** How arterial a cluster is; the highest is chosen. */
  abstract double merit(Cluster cluster, List<Cluster> all);

  @Override
  public final Signature signature() {
    return signature;
  }

  @Override
  public final Signature specialize(Setup setup) {
    return signature.with(AifPorts.aifFrom(AifPorts.SERIES, setup));
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    Image series = in.get(AifPorts.SERIES);
    Vector times = AifPorts.times(series);
    if (times.size() < LEAST_FRAMES) {
      throw new InputException(
          "a series of "
              + times.size()
              + " frames is too short to find an artery in. Give an AIF or its mask.");
    }
    Optional<Mask> search =
        in.find(SEARCH).map(mask -> Images.requireAny(mask, "the search for an artery"));
    FirstPassSurvey survey =
        FirstPassSurvey.of(series, times, search.orElseGet(() -> Mask.all(series.geometry())));
    Screening earliest = new Screening(survey);
    Optional<LungPassage> passage =
        in.text(LUNGS).equals(SECOND) ? LungPassage.find(earliest, series) : Optional.empty();
    passage.ifPresent(found -> found.report(out));
    Optional<Screening> leftHeart = passage.flatMap(LungPassage::leftHeart);
    Screening screening = leftHeart.orElse(earliest);
    List<Screening.Candidate> candidates = screening.candidates(in.integer(CANDIDATES));
    List<Cluster> clusters = cluster(candidates, series, in);
    Cluster chosen =
        Collections.max(clusters, Comparator.comparingDouble(cluster -> merit(cluster, clusters)));

    List<String> doubts =
        Doubts.about(chosen, survey, screening, search.isEmpty(), leftHeart.isPresent());
    if (!doubts.isEmpty()) {
      out.warn(
          "The automatic AIF may not be arterial: "
              + String.join("; ", doubts)
              + ". Look at its curve and mask, limit the search to a region, or give an AIF or its"
              + " mask.");
    }
    out.note(
        "The AIF is "
            + (chosen.members().size() == 1
                ? "one voxel"
                : "the mean of " + chosen.members().size() + " voxels")
            + ", chosen from "
            + candidates.size()
            + " candidates.");
    BitSet voxels = new BitSet();
    chosen.members().forEach(member -> voxels.set(member.voxel()));
    out.set(AifPorts.AIF, chosen.mean());
    Mask mask = Mask.of(series.geometry(), voxels::get);
    SaturatedFrames.warnOfBridges(mask, in, out);
    out.set(CHOSEN, mask);
  }

  /** The clusters that are large enough to be more than a few noisy voxels. */
  private List<Cluster> cluster(List<Screening.Candidate> candidates, Image series, Inputs in) {
    int count = Math.max(1, Math.min(clusterCount(in), candidates.size() / LEAST_MEMBERS));
    List<double[]> curves = Cluster.curves(candidates, series);
    int[] labels = label(curves.stream().map(AutomaticAif::shape).toList(), count, in);
    Map<Integer, List<Integer>> groups = new TreeMap<>();
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] != NONE) {
        groups.computeIfAbsent(labels[i], key -> new ArrayList<>()).add(i);
      }
    }
    int least =
        Math.min(LEAST_MEMBERS, groups.values().stream().mapToInt(List::size).max().orElseThrow());
    return groups.values().stream()
        .filter(group -> group.size() >= least)
        .map(
            group ->
                Cluster.of(
                    group.stream().map(candidates::get).toList(),
                    group.stream().map(curves::get).toList(),
                    AifPorts.times(series)))
        .toList();
  }

  /** A curve scaled to unit length. */
  static double[] shape(double[] values) {
    double norm = Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
    return Arrays.stream(values).map(value -> value / norm).toArray();
  }
}

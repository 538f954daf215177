package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Vector;

/** Some candidates, and the mean of their curves. */
record Cluster(List<Screening.Candidate> members, Curve mean) {
  /** Takes at least one member, and the curve of each. */
  static Cluster of(List<Screening.Candidate> members, List<double[]> curves, Vector times) {
    double[] mean = new double[times.size()];
    Arrays.setAll(mean, i -> curves.stream().mapToDouble(curve -> curve[i]).sum() / members.size());
    return new Cluster(members, new Curve(Vector.of(mean), times));
  }

  /** Reads the curves of some candidates, of which the survey keeps only measures. */
  static List<double[]> curves(List<Screening.Candidate> candidates, Image series) {
    return List.of(series.read(candidates.stream().mapToInt(Screening.Candidate::voxel).toArray()));
  }

  FirstPass pass() {
    return FirstPass.of(mean.toArray(), mean.grid());
  }
}

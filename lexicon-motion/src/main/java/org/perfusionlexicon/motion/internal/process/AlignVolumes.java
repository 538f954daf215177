package org.perfusionlexicon.motion.internal.process;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.motion.internal.estimate.PairRegistration;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.RigidModel;
import org.perfusionlexicon.motion.internal.volume.Frames;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Resampling;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.Images;

/** Aligns volumes of other contrasts, such as those at several flip angles, with a series. */
final class AlignVolumes implements Process {
  // Volumes of one session lie closer than this share of the field of view.
  private static final double FAR = 0.05;
  // A volume that shares less of its edges with the series can be matched to the wrong ones.
  private static final double LEAST_LIKENESS = 0.5;
  private static final double AMPLE_LIKENESS = 0.75;
  // Short of that, a volume is registered only if it is nearly as alike as the best.
  private static final double NEARLY = 0.1;
  private static final In<Image> VOLUMES = In.image("volumes", Q.SIGNAL).allowingMissing();
  private static final Out<Image> ALIGNED =
      Out.of("aligned", Q.SIGNAL, Image.class).withUnit(UnitRule.unitOf(VOLUMES));

  @Override
  public Signature signature() {
    return Signature.of(
            "G.MI1.999/align-volumes", VOLUMES, MotionPorts.SIGNAL, ALIGNED, MotionPorts.LEFT_VIEW)
        .named("Rigid alignment with a series")
        .describedAs(
            "Aligns each volume with the first frame of the signal, by a rotation and a shift. In"
                + " each neighbourhood the volume is to be a linear function of that frame, so the"
                + " two may differ in contrast.")
        .citing(MotionPorts.OWN)
        .departing(MotionPorts.NO_GROUP);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image volumes = in.get(VOLUMES);
    Image signal = in.get(MotionPorts.SIGNAL);
    Grid grid = MotionPorts.gridOf(signal);
    if (!Images.shape(volumes.geometry()).equals(Images.shape(signal.geometry()))) {
      throw new InputException(
          "the volumes are not on the grid of the signal, so they cannot be aligned with it. Give"
              + " images of the same voxels.");
    }
    Workspace workspace = MemoryLimit.within(in.workspace(), volumes, 0);
    float[] first = new float[grid.size()];
    signal.scan((voxel, curve) -> first[voxel] = (float) curve[0]);
    Frames frames = Frames.of(volumes, workspace);
    RigidModel model = new RigidModel(grid);
    PairRegistration registration = new PairRegistration(model, first);
    PairRegistration.Match[] matches = new PairRegistration.Match[frames.count()];
    workspace.forEach(matches.length, i -> matches[i] = registration.of(frames.get(i)));
    Motion motion = new Motion(model, trusted(matches, out));
    double[] distances = new Displacements(motion, first).means();
    int furthest = Vectors.peak(distances);
    String finding =
        MotionPorts.format(
            "Of the %d volumes that were aligned with the series, number %d lay furthest, by %.2f"
                + " mm on average.",
            distances.length, furthest + 1, distances[furthest]);
    if (distances[furthest] > FAR * grid.widestExtent()) {
      out.warn(finding + " That is far. Check that they show the same anatomy.");
    } else {
      out.note(finding);
    }
    BitSet outside = Correction.undo(motion, frames, Resampling.CUBIC, workspace);
    out.set(MotionPorts.LEFT_VIEW, Mask.of(volumes.geometry(), outside::get));
    out.set(ALIGNED, volumes.withSource(volumes.unit(), frames.source()));
  }

  /** A volume that is too unlike the series moves with the nearest in order that is not. */
  private static float[][] trusted(PairRegistration.Match[] matches, Outputs out) {
    double best =
        Arrays.stream(matches).mapToDouble(PairRegistration.Match::likeness).max().orElse(0);
    double needed = Math.max(LEAST_LIKENESS, Math.min(AMPLE_LIKENESS, best - NEARLY));
    List<Integer> alike =
        IntStream.range(0, matches.length)
            .filter(i -> matches[i].likeness() >= needed)
            .boxed()
            .toList();
    float[][] parameters = new float[matches.length][RigidModel.SIZE];
    if (alike.isEmpty()) {
      out.warn(
          "The volumes to be aligned with the series are all too unlike its first frame, so they"
              + " were left where they are. Check that they show the same anatomy.");
      return parameters;
    }
    for (int i = 0; i < matches.length; i++) {
      int volume = i;
      int guide =
          alike.stream().min(Comparator.comparingInt(j -> Math.abs(j - volume))).orElseThrow();
      parameters[i] = matches[guide].parameters();
      if (guide != i) {
        out.note(
            MotionPorts.format(
                "Volume %d is too unlike the series to be registered, so it was moved with volume"
                    + " %d.",
                i + 1, guide + 1));
      }
    }
    return parameters;
  }
}

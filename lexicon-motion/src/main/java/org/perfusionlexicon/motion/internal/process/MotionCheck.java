package org.perfusionlexicon.motion.internal.process;

import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.motion.internal.estimate.SeriesRegistration;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.transform.SplineModel;
import org.perfusionlexicon.motion.internal.volume.Frames;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.numerics.Quantiles;
import org.perfusionlexicon.support.SerialWorkspace;

/** Looks for motion in a small sample of the series, and advises correction if there is much. */
final class MotionCheck implements Check {
  private static final int FEWEST_FRAMES = 5;
  private static final int FEWEST_VOXELS_ACROSS = 16;
  private static final double KNOTS_ACROSS = 4;
  // Organs may move while the body's wall does not, so the most mobile quarter speaks.
  private static final double MOBILE = 0.75;
  private static final double DOUBTFUL_IN_VOXELS = 0.2;
  // Finer voxels than this share of the field of view do not sharpen what the sample shows.
  private static final double FINEST_VOXEL = 1 / 70.0;

  private static final In<Text> CORRECTION =
      In.text("correction", Q.OTHER_GENERAL.unlisted("correction", "Motion correction", ""))
          .orElse("none")
          .describedAs("what the signal has had: none, rigid or deformable");

  @Override
  public Signature signature() {
    return Signature.of(
            "G.US1.999/motion-check", MotionPorts.SIGNAL.optional(), CORRECTION, OUTCOME, MESSAGE)
        .named("Check for motion")
        .describedAs(
            "Registers a coarse sample of the central slices, and doubts a series whose tissue"
                + " strays from its mean position by over a fifth of a voxel.")
        .citing(MotionPorts.OWN);
  }

  @Override
  public Verdict judge(Inputs in) {
    Image signal = in.find(MotionPorts.SIGNAL).orElse(null);
    if (signal == null || signal.geometry().isTable() || signal.geometry().size() == 1) {
      return new Verdict(Verdict.Outcome.NOT_CHECKED, "Motion shows only in images of signal.");
    }
    Grid grid = Grid.of(signal.geometry());
    long wideAxes =
        IntStream.range(0, Grid.AXES).filter(a -> grid.count(a) >= FEWEST_VOXELS_ACROSS).count();
    if (wideAxes < 2 || signal.frames() < FEWEST_FRAMES) {
      return new Verdict(Verdict.Outcome.NOT_CHECKED, "The series is too small to show motion.");
    }
    // The sample is too small for threads to pay, and a check shows no progress.
    Workspace workspace = new SerialWorkspace();
    try (Frames sample = CentralSlab.of(signal, workspace)) {
      UsableFrames usable = new UsableFrames(sample);
      Landmarks landmarks = new Landmarks(sample.grid(), sample.get(0));
      if (!usable.suffice() || !landmarks.suffice()) {
        return new Verdict(
            Verdict.Outcome.NOT_CHECKED, "The first frame shows no anatomy to follow.");
      }
      MotionModel model = new SplineModel(sample.grid(), grid.widestExtent() / KNOTS_ACROSS);
      Motion motion = usable.motion(SeriesRegistration.quick(model), workspace);
      double spread = Quantiles.nearest(landmarks.spreads(motion), MOBILE);
      double voxel = Math.max(grid.finestSpacing(), FINEST_VOXEL * grid.widestExtent());
      return verdict(spread, spread > DOUBTFUL_IN_VOXELS * voxel, in.text(CORRECTION));
    }
  }

  private static Verdict verdict(double spread, boolean matters, String correction) {
    String finding =
        MotionPorts.format(
            "%s tissue strays by about %.1f mm from its mean position",
            correction.equals("none") ? "The" : "After " + correction + " correction, the", spread);
    if (!matters) {
      return new Verdict(Verdict.Outcome.GOOD, finding + ", which is little.");
    }
    String advice =
        switch (correction) {
          case "none" ->
              "Try motion=rigid for a head, or motion=deformable for a body that breathes.";
          case "rigid" -> "Try motion=deformable.";
          default -> "Look at the report's cut through time, and trust regions over single voxels.";
        };
    return new Verdict(Verdict.Outcome.DOUBTFUL, finding + ". " + advice);
  }
}

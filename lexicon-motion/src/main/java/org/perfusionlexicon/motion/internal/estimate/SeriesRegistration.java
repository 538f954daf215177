package org.perfusionlexicon.motion.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.transform.RigidModel;
import org.perfusionlexicon.motion.internal.volume.Blur;
import org.perfusionlexicon.motion.internal.volume.Frames;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;

/**
 * Registers all frames of a series at once, so that each point's time course needs as few temporal
 * patterns as its neighbourhood does. It takes no kinetic model and no reference contrast.
 */
public final class SeriesRegistration {
  /**
   * The work at one level.
   *
   * @param steps the most Gauss-Newton steps
   * @param sweeps the most sweeps of conjugate gradients in each
   * @param settled the level ends with a step that is under this share of its blur
   */
  private record Work(int steps, int sweeps, double settled) {}

  /**
   * How hard a search tries.
   *
   * @param points the most points at which frames are compared
   * @param boldSteps how many first steps assume noise as large as the edges
   * @param firstSlack the slack of the coarsest level, which bounds the strain that is captured
   */
  private record Effort(int points, int boldSteps, double firstSlack, Work coarse, Work fine) {}

  private static final Effort RIGID =
      new Effort(24_000, 6, 0, new Work(6, 8, 0.5), new Work(4, 10, 0.25));
  private static final Effort DEFORMABLE =
      new Effort(180_000, 2, 0.1, new Work(6, 30, 0), new Work(4, 20, 0));
  private static final Effort QUICK =
      new Effort(6_000, 0, 0.01, new Work(3, 6, 0), new Work(1, 4, 0));

  // The slack is a strain. Each of the next two levels has so many times more, bar the coarsest.
  private static final double FINEST_SLACK = 0.003;
  private static final double SLACK_PER_LEVEL = 3.2;
  private static final double NEIGHBOURHOOD_PER_FINEST_BLUR = 3;
  private static final double NEIGHBOURHOOD_PER_BLUR = 1.5;
  // These are shares of the mean size of the edges.
  private static final double BOLD_NOISE = 1;
  private static final double COARSEST_NOISE = 0.3;
  private static final double MIDDLE_NOISE = 0.1;
  private static final double FINEST_NOISE = 0.01;
  // A point has a value and a gradient in each frame, and a few numbers for each pattern.
  private static final int ROWS_PER_FRAME = 1 + Grid.AXES;
  private static final int OTHER_ROWS = 4 * Patterns.MOST + 24;
  private static final int COPIES_OF_PARAMETERS = 14;

  private final MotionModel model;
  private final Effort effort;
  private final List<Level> levels;
  private final Level finest;

  private SeriesRegistration(MotionModel model, Effort effort) {
    this.model = model;
    this.effort = effort;
    levels = Level.of(model.image(), effort.points());
    finest = levels.get(levels.size() - 1);
  }

  /** Plans a search that is good enough to correct by. Its scales depend on the grid alone. */
  public static SeriesRegistration thorough(MotionModel model) {
    return new SeriesRegistration(model, model instanceof RigidModel ? RIGID : DEFORMABLE);
  }

  /** Plans a search that only tells how large the motion is. */
  public static SeriesRegistration quick(MotionModel model) {
    return new SeriesRegistration(model, QUICK);
  }

  /** The memory that the search holds for so many frames, besides the volumes of its tasks. */
  public long bytes(long frames) {
    long ofPoints = finest.points().size() * (ROWS_PER_FRAME * frames + OTHER_ROWS);
    long ofStiffness = model instanceof RigidModel ? 0 : 3 * frames * frames;
    return Float.BYTES * (ofPoints + COPIES_OF_PARAMETERS * frames * model.size() + ofStiffness);
  }

  /** Finds the motion against the first of some frames, which any thread may ask for. */
  public Motion of(int frames, IntFunction<float[]> series, Workspace workspace) {
    float[][] parameters = new float[frames][model.size()];
    Patterns patterns = new Patterns(frames);
    int total = effort.coarse().steps() * (levels.size() - 1) + effort.fine().steps();
    int done = 0;
    double movedBefore = 0;
    for (int left = levels.size() - 1; left >= 0; left--) {
      Level level = levels.get(levels.size() - 1 - left);
      double slack =
          left == levels.size() - 1
              ? effort.firstSlack()
              : FINEST_SLACK * StrictMath.pow(SLACK_PER_LEVEL, Math.min(left, 2));
      double reach =
          Math.max(
              NEIGHBOURHOOD_PER_FINEST_BLUR * finest.sigma(),
              NEIGHBOURHOOD_PER_BLUR * level.sigma());
      Work work = left == 0 ? effort.fine() : effort.coarse();
      Blur neighbourhood = new Blur(level.points(), reach);
      MotionModel.Field field = model.on(level.points());
      Warped warped = new Warped(level, frames);
      try (Frames filtered = new Frames(level.blurred(), frames, workspace)) {
        workspace.forEach(frames, t -> filtered.put(t, level.bandPass(series.apply(t))));
        for (int step = 0; step < work.steps(); step++) {
          warped.sample(filtered, field, parameters, workspace);
          Weighting weighting =
              new Weighting(
                  warped,
                  patterns.update(warped, workspace),
                  neighbourhood,
                  leastNoise(left, step),
                  workspace);
          if (left == 0) {
            weighting.removeLocalContrast(neighbourhood);
          }
          float[][] centred = Arrays.stream(parameters).map(float[]::clone).toArray(float[][]::new);
          Rows.centre(centred);
          Stiffness stiffness = new Stiffness(model, centred, slack, workspace);
          JointStep joint = new JointStep(warped, field, weighting, stiffness, workspace);
          double moved = advance(parameters, joint.solve(centred, work.sweeps()));
          // A search that creeps out of a false minimum takes small steps too, but they grow.
          boolean settled = moved < work.settled() * level.sigma() && moved <= movedBefore / 2;
          movedBefore = moved;
          done += settled ? work.steps() - step : 1;
          workspace.progress("finding motion", done, total);
          if (settled) {
            break;
          }
        }
      }
      if (left == 0 && Rows.dot(warped.trust, warped.trust) == 0) {
        throw new InputException(
            "no part of the image could be followed through all frames. Check that they show the"
                + " same anatomy, and that few of their voxels are NaN.");
      }
    }
    return new Motion(model, parameters);
  }

  /**
   * The noise that a level assumes at least. A clean series that shifts once has few patterns as it
   * lies, and its true noise would weight the others so heavily that no frame could move.
   */
  private double leastNoise(int levelsLeft, int step) {
    if (levelsLeft == levels.size() - 1) {
      return step < effort.boldSteps() ? BOLD_NOISE : COARSEST_NOISE;
    }
    return levelsLeft == 0 ? FINEST_NOISE : MIDDLE_NOISE;
  }

  /**
   * Takes the steps, and gives the largest one's reach. A step that all frames share changes no
   * cost, so the first frame's is taken from them all.
   */
  private double advance(float[][] parameters, float[][] steps) {
    double reach = 0;
    for (int t = 1; t < parameters.length; t++) {
      Rows.add(steps[t], -1, steps[0]);
      parameters[t] = model.stepped(parameters[t], steps[t]);
      reach = Math.max(reach, model.reach(steps[t]));
    }
    return reach;
  }
}

package org.perfusionlexicon.motion.internal.estimate;

import java.util.Arrays;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.volume.Frames;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;

/** A filtered series at a level's points, with the motion found so far undone. */
final class Warped {
  /** The values, by frame, less each point's mean over the frames. */
  final float[][] changes;

  /** The gradients, by frame and axis. */
  final float[][][] gradients;

  /** Each point's mean value, which shows the edges of the anatomy. */
  final float[] structure;

  /** How far each point counts, from 0 to 1. It is 0 if any frame lacks the point. */
  final float[] trust;

  private final Level level;

  Warped(Level level, int frames) {
    this.level = level;
    int size = level.points().size();
    changes = new float[frames][size];
    gradients = new float[frames][Grid.AXES][size];
    structure = new float[size];
    trust = new float[size];
  }

  /** Samples the filtered frames where the parameters say that the points are found. */
  void sample(Frames filtered, MotionModel.Field field, float[][] parameters, Workspace workspace) {
    Arrays.fill(trust, 1);
    workspace.forEach(
        changes.length,
        frame -> {
          float[][] found = field.positions(parameters[frame]);
          level.spline(filtered.get(frame)).sample(found, changes[frame], gradients[frame]);
          synchronized (trust) {
            level.distrustEnds(found, trust);
            clearMissing(changes[frame], gradients[frame], trust);
          }
        });
    System.arraycopy(Rows.centre(changes), 0, structure, 0, structure.length);
  }

  /** Puts zeros for the points that have no value, and withdraws the trust in them. */
  static void clearMissing(float[] values, float[][] gradient, float[] trust) {
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        trust[i] = 0;
        values[i] = 0;
        for (float[] along : gradient) {
          along[i] = 0;
        }
      }
    }
  }
}

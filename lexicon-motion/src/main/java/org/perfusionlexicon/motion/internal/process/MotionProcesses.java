package org.perfusionlexicon.motion.internal.process;

import org.perfusionlexicon.api.Process;

/** Lists the processes of this package. */
public final class MotionProcesses {
  private MotionProcesses() {}

  /** Gives one of each. */
  public static Process[] all() {
    return new Process[] {
      new RigidCorrection(),
      new DeformableCorrection(),
      new InView(),
      new SeenFrames(),
      new FollowMotion(),
      new FollowMask(),
      new AlignVolumes(),
      new MotionCheck()
    };
  }
}

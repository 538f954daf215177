package org.perfusionlexicon.api;

/**
 * One code of the lexicon, written for one curve. The executor owns voxels, masks and threads.
 *
 * <p>One instance serves every thread and every run, so it holds no state; see {@link Memo}. All
 * numbers are coherent: seconds, fractions, mM and radians. A fault of one voxel's data is reported
 * through {@link Outputs#flag}; a fault of the settings, by throwing {@link InputException}.
 */
public interface Process {
  /** The code and the ports. */
  Signature signature();

  /** Computes the outputs for one voxel or, with image or mask ports, for the whole image. */
  void run(Inputs in, Outputs out);

  /**
   * The signature in one use, where ports depend on what is bound: a fit has its model's
   * parameters. It is called once, before any voxel is read and after the methods beneath are
   * specialized. Inputs may still be unbound then, and their absence is reported afterwards.
   *
   * @throws InputException if the settings do not go together
   */
  default Signature specialize(Setup setup) {
    return signature();
  }

  /**
   * Computes a block of voxels. Override it where they can share work, such as one matrix product;
   * {@link #run} stays the definition.
   */
  default void runBlock(Block block) {
    for (int i = 0; i < block.size(); i++) {
      run(block.in(i), block.out(i));
    }
  }
}

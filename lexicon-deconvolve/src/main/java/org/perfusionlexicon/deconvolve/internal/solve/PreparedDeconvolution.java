package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.Optional;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;

/** A deconvolution method whose work for one kernel is kept in a {@link ResponseSolver}. */
abstract class PreparedDeconvolution implements Process {
  private final Memo<ResponseSolver> solver = Memo.perThread(this::prepare);

  /** Prepares for one thread. Reading the data's values here would do so for every voxel. */
  abstract ResponseSolver prepare(Inputs in);

  @Override
  public final void run(Inputs in, Outputs out) {
    in.get(solver).solve(in, out);
  }

  @Override
  public final void runBlock(Block block) {
    Optional<ResponseSolver> common = block.common(solver);
    if (common.isPresent()) {
      common.get().solveBlock(block);
    } else {
      Process.super.runBlock(block);
    }
  }
}

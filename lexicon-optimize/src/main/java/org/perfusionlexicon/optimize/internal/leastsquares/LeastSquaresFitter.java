package org.perfusionlexicon.optimize.internal.leastsquares;

import jakarta.inject.Inject;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Fitter;
import org.perfusionlexicon.api.method.Optimizer;

/** Gives every optimizer, built in or plugged in, the same fits of curves and of blocks. */
public final class LeastSquaresFitter implements Fitter {
  private static final Memo<CurveFitter> CURVES = Memo.perThread(CurveFitter::new);

  @Inject
  LeastSquaresFitter() {}

  @Override
  public Signature specialize(Signature general, Setup setup) {
    return FitSignature.specialize(general, setup);
  }

  @Override
  public Fits prepare(Inputs in, Optimizer.Search search) {
    CurveFitter curves = in.get(CURVES);
    BlockFitter blocks = new BlockFitter(curves, search);
    return new Fits() {
      @Override
      public void run(Inputs voxel, Outputs out) {
        curves.count(FitPath.ALONE, 1, out);
        curves.run(voxel, search, out);
      }

      @Override
      public void runBlock(Block block) {
        blocks.run(block);
      }
    };
  }
}

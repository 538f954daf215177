package org.perfusionlexicon.api.method;

import java.util.Optional;
import java.util.function.Function;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;

/**
 * The base of an optimizer (G.OP1) for any {@link Cost}. A subclass gives its own settings and a
 * {@link Search}. This class adds what all share: the cost, starts, bounds, weights and differences
 * going in; and the parameters, their uncertainty and the status coming out.
 */
public abstract class Optimizer implements Process {
  /** How a search ended, and after how many steps. */
  public record Outcome(Stop stop, int iterations) {}

  /** A minimization from one start. It serves one thread, and one call must not affect the next. */
  @FunctionalInterface
  public interface Search {
    /**
     * Lowers the sum of squares within the bounds, which may be infinite and must not be changed.
     *
     * @param residuals already weighted, and always able to differentiate
     * @param unknowns the start, within the bounds; on return, the best point reached
     */
    Outcome minimize(Residuals residuals, double[] unknowns, double[] lower, double[] upper);
  }

  private final Signature signature;
  private final Memo<Fitter.Fits> fits;

  /**
   * Takes what is particular to one optimizer.
   *
   * @param own the code, the description and the ports of its own settings
   * @param search makes a search from those settings, once for each thread
   */
  protected Optimizer(Signature own, Function<Inputs, Search> search) {
    this.signature = FitPorts.around(own);
    Memo<Search> perThread = Memo.perThread(search);
    fits = Memo.perThread(in -> fitter(in.setup()).prepare(in, in.get(perThread)));
  }

  @Override
  public final Signature signature() {
    return signature;
  }

  @Override
  public Signature specialize(Setup setup) {
    return fitter(setup).specialize(signature, setup);
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    in.get(fits).run(in, out);
  }

  @Override
  public final void runBlock(Block block) {
    Optional<Fitter.Fits> common = block.common(fits);
    if (common.isPresent()) {
      common.get().runBlock(block);
    } else {
      Process.super.runBlock(block);
    }
  }

  private static Fitter fitter(Setup setup) {
    return ((Fitter.Source) setup).fitter();
  }
}

package org.perfusionlexicon.perfusion.internal.conversion;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.perfusion.internal.inversion.ModelToInvert;
import org.perfusionlexicon.perfusion.internal.inversion.RowInversion;
import org.perfusionlexicon.perfusion.internal.inversion.SignalScreen;
import org.perfusionlexicon.support.Differentiable;

/**
 * An inversion of a signal model, which first turns away a signal that is flat, zero or negative.
 */
abstract class SignalInversion extends ModelToInvert implements Differentiable {
  static final In<Samples> SIGNAL = In.samples("signal", Q.SIGNAL);
  private static final Memo<Boolean> MAGNITUDE =
      Memo.shared(in -> SignalScreen.expectsMagnitude(in.setup()));

  private final In<? extends Samples> signal;
  private final Out<Samples> result;

  SignalInversion(
      Signature signature, In<? extends Samples> signal, Out<Samples> result, String codeStart) {
    super(signature, result, codeStart);
    this.signal = signal;
    this.result = result;
  }

  @Override
  protected final Status screen(Inputs in) {
    return SignalScreen.check(in.get(signal), in.get(MAGNITUDE));
  }

  /** Whether a block's logarithms may be taken by a series. */
  boolean takesSeries(Block block) {
    return false;
  }

  @Override
  public final void runBlock(Block block) {
    RowInversion.of(List.of(block), takesSeries(block))
        .ifPresentOrElse(rows -> rows.run(this, block, result), () -> super.runBlock(block));
  }

  @Override
  public final Optional<double[][]> slopes(Block block, BiPredicate<Setup, In<?>> takes) {
    return RowInversion.of(List.of(block), false).flatMap(rows -> rows.slopes(takes));
  }
}

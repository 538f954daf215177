package org.perfusionlexicon.perfusion.internal.conversion;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.perfusion.internal.inversion.ModelToInvert;
import org.perfusionlexicon.perfusion.internal.inversion.SignalScreen;

/**
 * An inversion of a signal model, which first turns away a signal that is flat, zero or negative.
 */
abstract class SignalInversion extends ModelToInvert {
  static final In<Samples> SIGNAL = In.samples("signal", Q.SIGNAL);
  private static final Memo<Boolean> MAGNITUDE =
      Memo.shared(in -> SignalScreen.expectsMagnitude(in.setup()));

  private final In<? extends Samples> signal;

  SignalInversion(
      Signature signature, In<? extends Samples> signal, Out<Samples> result, String codeStart) {
    super(signature, result, codeStart);
    this.signal = signal;
  }

  @Override
  protected final Status screen(Inputs in) {
    return SignalScreen.check(in.get(signal), in.get(MAGNITUDE));
  }
}

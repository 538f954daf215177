package org.perfusionlexicon.perfusion.internal.transmit;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.perfusion.internal.inversion.SignalScreen;

/** A method that finds the cosine of the actual flip angle from the ratio of two signals. */
abstract class SignalRatio implements Process {
  static final In<Samples> SIGNAL = In.samples("signal", Q.SIGNAL).describedAs("the two signals");
  static final In<Vector> FLIP = In.vector("flip", Q.FLIP_ANGLE).within(Double.MIN_VALUE, Math.PI);
  static final Out<Scalar> B1 =
      Out.scalar("B1", Q.OTHER_SIGNAL.unlisted("B1", "Actual over prescribed flip angle", "1"));
  static final String LIMITS = " A B1 outside 0.3 to 2 is flagged as implausible.";

  /**
   * What the settings say of the two signals.
   *
   * @param angle the prescribed flip angle that the cosine belongs to
   * @param swapped whether the signal of the larger setting comes first
   * @param cosine the actual angle's cosine, from the signal of the larger setting over the other
   */
  record Protocol(double angle, boolean swapped, DoubleUnaryOperator cosine) {}

  private final Memo<Protocol> protocol;

  SignalRatio(Function<Inputs, Protocol> settings) {
    protocol = Memo.shared(settings);
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    Samples signal = in.get(SIGNAL);
    if (signal.size() != 2) {
      throw new InputException(
          "a B1 map takes two signals in each voxel, but there are "
              + signal.size()
              + ". Give an image of two volumes.");
    }
    Protocol settings = in.get(protocol);
    Status screened = SignalScreen.check(signal, true);
    if (screened.isFailure()) {
      out.flag(screened);
      return;
    }
    double ratio =
        settings.swapped() ? signal.get(0) / signal.get(1) : signal.get(1) / signal.get(0);
    double b1 = Math.acos(settings.cosine().applyAsDouble(ratio)) / settings.angle();
    if (!(b1 > 0)) {
      out.flag(Status.BEYOND_MODEL);
      return;
    }
    out.flag(b1 < 0.3 || b1 > 2 ? Status.IMPLAUSIBLE : Status.OK);
    out.set(B1, b1);
  }
}

package org.perfusionlexicon.perfusion.internal.relaxation;

import java.util.Arrays;
import java.util.Locale;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.perfusion.internal.inversion.Inversions;
import org.perfusionlexicon.perfusion.internal.inversion.SignalScreen;

/** R10 and S0 from the signal at several settings of the sequence, by inverting a signal model. */
abstract class MeasuredNativeR1 implements Process {
  static final String CHECKS =
      NativeR1.LIMITS + " A fitted R1 whose standard deviation is over half its value is flagged.";
  static final double DOUBTFUL = 0.5;
  static final Out<Scalar> S0 = Out.scalar("S0", Q.S0);
  static final Out<Scalar> SCATTER =
      Out.scalar("scatter", Q.OTHER_NATIVE_R1.unlisted("scatter", "Scatter about the fit", "a.u."))
          .describedAs("standard deviation of a fit's residuals; NaN with no degree of freedom");
  static final Out<Scalar> DF =
      Out.scalar("df", Q.OTHER_NATIVE_R1.unlisted("df", "Degrees of freedom of the fit", "1"));

  private final Signature signature;
  private final In<Curve> signal;
  private final MethodPort<?> inversion;
  private final Memo<Vector> settings;

  /** The signature's last method is the inversion. */
  MeasuredNativeR1(Signature signature, In<Curve> signal) {
    this.signature = signature.with(NativeR1.R10, NativeR1.T1, S0);
    this.signal = signal;
    this.inversion = signature.methods().get(signature.methods().size() - 1);
    this.settings = Memo.shared(in -> requireTwo(in.grid(signal), signal.gridQuantity()));
  }

  /** Gives the sequence's setting for each sample. */
  final Vector settings(Inputs in) {
    return in.get(settings);
  }

  /** Whether every sample must be above zero. */
  abstract boolean isPositive();

  /** Refuses settings that do not go together. */
  void check(Setup setup, Setup inversion) {}

  /** Warns of what the settings leave in doubt. */
  void remark(Inputs in, Outputs out) {}

  /** Solves for R1 and S0. */
  Results solve(Method<?> method, Curve measured) {
    return method.run(Q.R1, Q.S0, Q.STANDARD_DEVIATION, Q.SSE, Q.DEGREES_OF_FREEDOM);
  }

  private static Vector requireTwo(Vector grid, Quantity setting) {
    if (Arrays.stream(grid.toArray()).distinct().count() < 2) {
      throw new InputException(
          "T1 cannot be found from one "
              + setting.name().toLowerCase(Locale.ROOT)
              + ", "
              + grid
              + ". Give the signal at two or more.");
    }
    return grid;
  }

  @Override
  public final Signature signature() {
    return signature;
  }

  @Override
  public final Signature specialize(Setup setup) {
    check(setup, setup.method(inversion));
    Inversions.answer(setup.method(inversion), Q.R1.code(), "R1");
    Inversions.answer(setup.method(inversion), Q.S0.code(), "S0");
    boolean fits =
        setup.method(inversion).signature().outputs().stream()
            .anyMatch(port -> port.quantity().matches(Q.SSE));
    return fits ? signature.with(SCATTER, DF) : signature;
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    Curve measured = new Curve(in.get(signal).data(), in.get(settings));
    remark(in, out);
    Status screened = SignalScreen.check(measured, isPositive());
    if (screened.isFailure()) {
      out.flag(screened);
      return;
    }
    Results solved = solve(in.method(inversion), measured);
    if (!out.inherit(solved)) {
      return;
    }
    double rate = ((Samples) solved.find(Q.R1).orElseThrow()).get(0);
    NativeR1.report(rate, Status.BEYOND_MODEL, out);
    if (solved.find("R1_sd").orElse(null) instanceof Scalar sd && sd.value() > DOUBTFUL * rate) {
      out.flag(Status.NOT_IDENTIFIABLE);
    }
    if (solved.find("sse").orElse(null) instanceof Scalar sse
        && solved.find("df").orElse(null) instanceof Scalar df) {
      out.set(SCATTER, df.value() > 0 ? Math.sqrt(sse.value() / df.value()) : Double.NaN);
      out.set(DF, df.value());
    }
    out.set(S0, ((Samples) solved.find(Q.S0).orElseThrow()).get(0));
  }
}

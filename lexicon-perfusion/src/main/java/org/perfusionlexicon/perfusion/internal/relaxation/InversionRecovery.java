package org.perfusionlexicon.perfusion.internal.relaxation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.perfusion.internal.inversion.Inversions;

/**
 * P.NR2.004: inverts an inversion recovery model over prepulse delays.
 *
 * <p>A curve with no negative sample may be a magnitude. Its sign changes just before or just after
 * its lowest sample, so both are fitted beside the curve as it is, and the closest fit is kept.
 */
final class InversionRecovery extends MeasuredNativeR1 {
  private static final In<Curve> SIGNAL = In.curve("signal", Q.SIGNAL).over(Q.PREPULSE_DELAY);
  private static final MethodPort<Process> MODEL =
      Inversions.model(SIGNAL, "M.SM2.005", "M.SM2.006", "M.SM2.999").orElse("M.SM2.005");

  private static final Memo<Optional<String>> DOUBT = Memo.shared(InversionRecovery::doubt);

  InversionRecovery() {
    super(
        Signature.of(
                "P.NR2.004",
                SIGNAL,
                MODEL,
                Inversions.inversion(SIGNAL, MODEL).orElse(Inversions.OPTIMIZATION))
            .describedAs(
                "R10 and S0 from the signal at several delays after an inversion pulse. " + CHECKS)
            .departing(
                "The model's R1 is returned as R10, with T1. The sign of a magnitude signal is"
                    + " restored where that fits better."),
        SIGNAL);
  }

  @Override
  boolean isPositive() {
    return false;
  }

  @Override
  void remark(Inputs in, Outputs out) {
    in.get(DOUBT).ifPresent(out::warn);
  }

  /** What is merely assumed, by a model that could allow for it. */
  private static Optional<String> doubt(Inputs in) {
    Setup model = in.setup().method(MODEL);
    Optional<In<?>> efficiency = port(model, "efficiency");
    if (efficiency.isEmpty() || model.isFree(efficiency.get())) {
      return Optional.empty();
    }
    List<String> assumed = new ArrayList<>();
    if (!model.isGiven(efficiency.get())) {
      assumed.add("the inversion is perfect");
    }
    if (port(model, "TR").filter(model::isBound).isEmpty()) {
      assumed.add("TR is long enough for full recovery");
    }
    return assumed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "T1 is too short unless "
                + String.join(" and ", assumed)
                + ". Give the efficiency and the TR, or fit the efficiency to four or more"
                + " delays.");
  }

  private static Optional<In<?>> port(Setup model, String name) {
    return model.signature().inputs().stream().filter(port -> port.name().equals(name)).findFirst();
  }

  @Override
  Results solve(Method<?> method, Curve measured) {
    int lowest = 0;
    for (int i = 1; i < measured.size(); i++) {
      lowest = measured.get(i) < measured.get(lowest) ? i : lowest;
    }
    Results best = super.solve(method, measured);
    if (measured.get(lowest) < 0) {
      return best;
    }
    for (double crossing : new double[] {measured.x(lowest), Math.nextUp(measured.x(lowest))}) {
      double[] values = measured.toArray();
      for (int i = 0; i < values.length; i++) {
        values[i] *= measured.x(i) < crossing ? -1 : 1;
      }
      Curve signed = measured.withValues(values, measured.unit());
      Results restored = super.solve(method.with("data", signed), signed);
      best = misfit(restored) < misfit(best) ? restored : best;
    }
    return best;
  }

  private static double misfit(Results results) {
    return results.find(Q.SSE).orElse(null) instanceof Scalar sse
        ? sse.value()
        : Double.POSITIVE_INFINITY;
  }
}

package org.perfusionlexicon.models.internal.signal;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Regression;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/**
 * M.SM6, a T1-weighted signal that decays with the echo time: S = S0 F(R1) exp(-TE R), where F is a
 * nested fast-exchange model. Echoes alone cannot tell S0 from F, so the nested model is optional.
 */
final class MultiEcho {
  private static final int R1 = 1;
  private static final int RATE = 2;
  private static final int TE = 3;
  private static final int EXCHANGED = 4;

  private static final In<Samples> EXCHANGE =
      In.samples("exchange", Q.SIGNAL)
          .alsoCalled("model")
          .optional()
          .parameter(0, SignalPorts.UNLIMITED, 100)
          .describedAs(
              "a water-exchange model of M.SM4 or M.SM5 with its own S0, in place of S0 F(R1)");

  private MultiEcho() {}

  static PointwiseModel gradientEcho() {
    return model("M.SM6.001", SignalPorts.R2_STAR);
  }

  static PointwiseModel spinEcho() {
    return model("M.SM6.002", SignalPorts.R2);
  }

  private static PointwiseModel model(String code, In<Samples> rate) {
    String name = rate.name();
    Signature signature =
        Signature.of(
                code,
                SignalPorts.S0,
                SignalPorts.R1,
                rate,
                SignalPorts.TE,
                EXCHANGE,
                PooledSignal.MODEL.optional(),
                SignalPorts.SIGNAL)
            .describedAs(
                "S = S0 F(R1) exp(-TE "
                    + name
                    + "), where F is the nested model's signal for a scale of 1. From two or more"
                    + " echoes, analytical inversion gives "
                    + name
                    + " together with S0 or R1.")
            .departing(
                "S0 belongs to this model, not the nested one. Without a nested model there is no"
                    + " R1, and S0 is the signal at TE = 0.");
    Regression decay =
        (echoes, signal, variables) -> variables[RATE] = -EchoDecay.logLine(echoes, signal).slope();
    PooledSignal.Pools onePool =
        (variables, weights, rates) -> {
          weights[0] = Math.exp(-variables[TE] * variables[RATE]);
          rates[0] = variables[R1];
        };
    Equation weighted =
        Equation.scaled(signature, in -> new PooledSignal(in, EXCHANGED + 1, onePool))
            .without(EXCHANGE)
            .decaying(name, "TE")
            .pairing(name, List.of("S0", "R1"), decay)
            .giving(Solution.MAGNITUDE);
    Equation plain =
        Equation.of(signature, "S0*exp(-TE*" + name + ")")
            .without(SignalPorts.R1)
            .without(EXCHANGE)
            .pairing(name, List.of("S0"), decay)
            .giving(Solution.MAGNITUDE);
    Equation exchanged =
        Equation.of(signature, "exchange*exp(-TE*" + name + ")")
            .without(SignalPorts.S0)
            .without(SignalPorts.R1)
            .giving(Solution.MAGNITUDE);
    return new PointwiseModel(
        signature,
        setup -> {
          if (setup.isBound(EXCHANGE)) {
            if (setup.literal(SignalPorts.S0).isPresent()
                || setup.literal(SignalPorts.R1).isPresent()) {
              throw new InputException(
                  "a water-exchange model has its own S0 and rates. Give them to that model, not to"
                      + " this one.");
            }
            return exchanged;
          }
          if (setup.isBound(PooledSignal.MODEL)) {
            PooledSignal.checkNested(setup);
            return weighted;
          }
          if (setup.literal(SignalPorts.R1).isPresent()) {
            throw new InputException(
                "'R1' needs a sequence to act on. Give 'model', such as M.SM2.002, or leave 'R1'"
                    + " out.");
          }
          return plain;
        });
  }
}

package org.perfusionlexicon.models.internal.signal;

import java.util.Map;
import java.util.function.Function;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/**
 * M.SM2.003 to M.SM2.006, recovery after a saturation or an inversion. The delay runs from the
 * prepulse to the pulse that reads the centre of k-space. With centric encoding that is the first
 * pulse and S0 absorbs the flip angle; with linear encoding it is pulse n, and S0 does not.
 */
final class Recovery {
  private static final In<Samples> DELAY =
      In.samples("delay", Q.PREPULSE_DELAY).alsoCalled("PD", "TI").within(0, 100).axis();
  private static final In<Scalar> CENTRE = In.count("n", Q.LINES_TO_CENTER);
  private static final In<Scalar> LINES = In.count("N", Q.TOTAL_LINES);
  private static final In<Samples> REST =
      In.samples("TD", Q.OTHER_SIGNAL.unlisted("TD", "Recovery time", "ms"))
          .within(0, 1000)
          .describedAs("time from the last readout pulse to the next inversion");
  private static final In<Text> MAGNITUDE =
      In.choice("magnitude", Q.OTHER_SIGNAL, "false", "true")
          .orElse("false")
          .describedAs("whether the signal has lost its sign");
  private static final String FIRST_PULSE =
      "The delay is to the centre of k-space, so recovery before the first pulse lasts delay - (n -"
          + " 1) TR; the print uses the whole delay. B1 is an extra input.";

  /** Magnetization is relative to equilibrium; one pulse and one TR take M to a M + b. */
  private static final Map<String, String> READOUT =
      Map.of(
          "angle", "B1*flip",
          "b", "1-exp(-TR*R1)",
          "a", "cos(angle)*exp(-TR*R1)",
          "Ep", "exp(-(delay-(n-1)*TR)*R1)",
          "Ed", "exp(-TD*R1)",
          "saturatedCentre", "(1-Ep)*a^(n-1)+b*(1-a^(n-1))/(1-a)",
          "saturatedLast", "(1-Ep)*a^(N-1)+b*(1-a^(N-1))/(1-a)",
          "beforeInversion", "(1-Ed+cos(angle)*Ed*saturatedLast)/(1+cos(angle)*Ed*Ep*a^(N-1))");

  private Recovery() {}

  static PointwiseModel centricSaturation() {
    Signature signature =
        Signature.of("M.SM2.003", SignalPorts.S0, SignalPorts.R1, DELAY, SignalPorts.SIGNAL)
            .describedAs("S = S0 (1 - exp(-delay R1)). S0 includes the sine of the flip angle.");
    return new PointwiseModel(
        Equation.of(signature, "S0*(1-exp(-delay*R1))").giving(Solution.MAGNITUDE).trying(1));
  }

  static PointwiseModel linearSaturation() {
    Signature signature =
        Signature.of(
                "M.SM2.004",
                SignalPorts.S0,
                SignalPorts.R1,
                DELAY,
                SignalPorts.TR,
                SignalPorts.FLIP,
                CENTRE,
                SignalPorts.B1,
                SignalPorts.SIGNAL)
            .describedAs(
                "The signal of readout pulse n after a saturation: S = S0 sin(B1 flip) [(1 - Ep)"
                    + " a^(n-1) + b (1 - a^(n-1)) / (1 - a)], with b = 1 - exp(-TR R1), a = cos(B1"
                    + " flip) exp(-TR R1) and Ep = exp(-(delay - (n - 1) TR) R1).")
            .departing(
                "The readout flip angle is free; the printed 90 degrees is the prepulse. "
                    + FIRST_PULSE);
    return new PointwiseModel(
        afterPrepulse(Equation.of(signature, "S0*(sin(angle)*saturatedCentre)", READOUT))
            .giving(Solution.MAGNITUDE)
            .trying(1));
  }

  static PointwiseModel centricInversion() {
    Signature signature =
        Signature.of(
                "M.SM2.005", SignalPorts.S0, SignalPorts.R1, DELAY, MAGNITUDE, SignalPorts.SIGNAL)
            .describedAs("S = S0 (1 - 2 exp(-delay R1)). S0 includes the sine of the flip angle.")
            .departing(
                "With 'magnitude' the model is the absolute value, as magnitude images are.");
    return inversion("1-2*exp(-delay*R1)", text -> Equation.of(signature, text));
  }

  static PointwiseModel imperfectInversion() {
    In<Samples> repetition =
        SignalPorts.TR.optional().describedAs("time between inversions; long if not given");
    // Noise can put a fitted efficiency above 1, and a bound there would bias R1.
    In<Samples> efficiency =
        In.samples("efficiency", Q.OTHER_SIGNAL.unlisted("efficiency", "Inversion efficiency", "1"))
            .within(0, 1.5)
            .parameter(0, 1.5, 1)
            .orElse(1)
            .describedAs("share of the magnetization that is inverted; 'fit' estimates it");
    Signature signature =
        Signature.of(
                "M.SM2.999/inversion-recovery",
                SignalPorts.S0,
                SignalPorts.R1,
                efficiency,
                DELAY,
                repetition,
                SignalPorts.SIGNAL)
            .named("Inversion recovery model with finite TR and imperfect inversion")
            .describedAs(
                "S = S0 (1 - (1 + f) exp(-delay R1) + f exp(-TR R1)), with the efficiency f and a"
                    + " readout at 90 degrees. If f is fitted, R1 is right at any one TR, given or"
                    + " not.")
            .citing(
                "Barral JK, Gudmundson E, Stikov N, et al. A robust methodology for in vivo T1"
                    + " mapping. Magn Reson Med 2010;64:1057-1067.");
    String relaxed = "1-(1+efficiency)*exp(-delay*R1)";
    Equation general =
        Equation.of(signature, "S0*(" + relaxed + "+efficiency*exp(-TR*R1))")
            .requiring("TR-delay", "a delay is longer than TR. Give the time between inversions.");
    return new PointwiseModel(
        general,
        setup ->
            setup.isBound(repetition) ? general : Equation.of(signature, "S0*(" + relaxed + ")"));
  }

  static PointwiseModel linearInversion() {
    Signature signature =
        Signature.of(
                "M.SM2.006",
                SignalPorts.S0,
                SignalPorts.R1,
                DELAY,
                SignalPorts.TR,
                SignalPorts.FLIP,
                CENTRE,
                LINES,
                REST,
                SignalPorts.B1,
                MAGNITUDE,
                SignalPorts.SIGNAL)
            .describedAs(
                "The signal of readout pulse n of N, in the steady state of repeated inversions:"
                    + " that of M.SM2.004 less S0 sin(B1 flip) M Ep a^(n-1), where M is the"
                    + " relative magnetization just before an inversion. A negative signal has two"
                    + " values of R1: analytical inversion takes the larger, where the signal rises"
                    + " with R1, and flags the curve as not identifiable.")
            .departing(
                "The printed M has the wrong sign and a misplaced bracket, and uses the delay where"
                    + " it needs the extra input TD. "
                    + FIRST_PULSE
                    + " With 'magnitude' the model is the absolute value.");
    return inversion(
        "sin(angle)*(saturatedCentre-beforeInversion*Ep*a^(n-1))",
        text ->
            afterPrepulse(Equation.of(signature, text, READOUT))
                .takingLargest("R1")
                .requiring(
                    "N-n",
                    "the centre line 'n' is beyond the last line 'N'. Give an n of at most N."));
  }

  static boolean isMagnitude(Setup setup) {
    return setup.literal(MAGNITUDE).filter(word -> word.text().equals("true")).isPresent();
  }

  private static Equation afterPrepulse(Equation equation) {
    return equation.requiring(
        "delay-(n-1)*TR",
        "'delay' is shorter than (n - 1) TR, so the readout would start before the prepulse. Give"
            + " the time from the prepulse to the centre of k-space.");
  }

  private static PointwiseModel inversion(String relative, Function<String, Equation> equation) {
    Equation signed = equation.apply("S0*(" + relative + ")").trying(1);
    return new PointwiseModel(
        signed,
        setup -> {
          if (!isMagnitude(setup)) {
            return signed;
          }
          // The cost has a minimum for each choice of sign near the null, so a fit starts on both
          // sides.
          return equation
              .apply("S0*abs(" + relative + ")")
              .giving(Solution.MAGNITUDE)
              .trying(5)
              .refusing(
                  "R1",
                  "one magnitude fits two values of it. Restore the sign and leave 'magnitude' off,"
                      + " or fit several delays with G.MI1.002.");
        });
  }
}

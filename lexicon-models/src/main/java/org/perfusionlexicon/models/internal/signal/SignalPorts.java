package org.perfusionlexicon.models.internal.signal;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Samples;

/** The ports that signal and relaxation models share. */
final class SignalPorts {
  static final double UNLIMITED = Double.POSITIVE_INFINITY;

  static final In<Samples> S0 =
      In.samples("S0", Q.S0).within(0, UNLIMITED).parameter(0, UNLIMITED, 1000);
  static final In<Samples> R1 = longitudinalRate("");
  // A transverse rate may be a change from baseline, which noise makes negative.
  static final In<Samples> R2 = In.samples("R2", Q.R2).parameter(0, UNLIMITED, 10);
  static final In<Samples> R2_STAR = In.samples("R2star", Q.R2_STAR).parameter(0, UNLIMITED, 30);
  static final In<Samples> CONCENTRATION = concentration("concentration", "");
  static final In<Samples> TR = In.samples("TR", Q.REPETITION_TIME).within(Double.MIN_VALUE, 100);
  static final In<Samples> TE = In.samples("TE", Q.ECHO_TIME).within(Double.MIN_VALUE, 2).axis();
  static final In<Samples> FLIP =
      In.samples("flip", Q.FLIP_ANGLE).within(Double.MIN_VALUE, Math.PI);
  static final In<Samples> B1 =
      In.samples("B1", Q.OTHER_SIGNAL)
          .withUnit(UnitRule.fixed("1"))
          .describedAs("actual over prescribed flip angle")
          .within(Double.MIN_VALUE, 3)
          .parameter(0.1, 3, 1)
          .orElse(1);
  static final Out<Samples> SIGNAL = Out.samples("signal", Q.SIGNAL);

  private SignalPorts() {}

  static In<Samples> longitudinalRate(String compartment) {
    return In.samples("R1" + compartment, Q.R1.in(compartment))
        .within(0, UNLIMITED)
        .parameter(0, 1000, 1);
  }

  static In<Samples> concentration(String name, String compartment) {
    return In.samples(name, Q.CONCENTRATION.in(compartment)).parameter(-UNLIMITED, UNLIMITED, 1);
  }
}

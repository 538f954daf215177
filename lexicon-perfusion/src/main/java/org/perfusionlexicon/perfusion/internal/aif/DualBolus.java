package org.perfusionlexicon.perfusion.internal.aif;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.support.Grids;

/**
 * Rebuilds the full-dose AIF from a pre-bolus, taking the circulation to be linear. At the same
 * injection rate the full dose is {@code ratio} pre-boluses back to back; a last part of one is
 * weighted by its size.
 */
final class DualBolus implements Process {
  private static final In<Curve> AIF = AifPorts.curve("aif");
  private static final In<Curve> PREBOLUS =
      In.curve("prebolus", Q.OTHER_AIF)
          .over(Q.TIME)
          .withUnit(UnitRule.unitOf(AIF))
          .optional()
          .describedAs(
              "pre-bolus curve, timed as if injected with the full dose; else the AIF is taken as"
                  + " that curve");
  private static final In<Scalar> RATIO =
      In.scalar("ratio", Q.OTHER_AIF)
          .withUnit(UnitRule.fixed("1"))
          .within(1, 1000)
          .optional()
          .describedAs("full dose over pre-bolus dose");
  private static final In<Scalar> DURATION =
      In.scalar(
              "duration",
              Q.OTHER_AIF.unlisted("injection", "Duration of the pre-bolus injection", "s"))
          .within(0, Double.POSITIVE_INFINITY)
          .orElse("0 s")
          .describedAs(
              "length of the pre-bolus injection, if it had the full dose's rate; 0 s if it was"
                  + " diluted to the same volume");

  @Override
  public Signature signature() {
    return Signature.of("P.AE3.002", AIF, PREBOLUS, RATIO, DURATION, AifPorts.AIF)
        .describedAs(
            "The sum of ratio copies of the pre-bolus curve, each later than the last by the"
                + " duration.")
        .departing(
            "Only a flag is printed. With no ratio, the curve is recorded as already rebuilt and is"
                + " not changed.");
  }

  @Override
  public Signature specialize(Setup setup) {
    if (!setup.isBound(RATIO) && (setup.isBound(PREBOLUS) || setup.isGiven(DURATION))) {
      throw new InputException(
          "the doses are not known. Give 'ratio', the full dose over the pre-bolus dose.");
    }
    return signature().with(AifPorts.aifFrom(AIF, setup));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve aif = in.get(AIF);
    if (in.find(RATIO).isEmpty()) {
      out.note("The AIF was stated to be rebuilt from a pre-bolus, and was not changed.");
      out.set(AifPorts.AIF, aif);
      return;
    }
    Curve small = in.find(PREBOLUS).orElse(aif);
    double[] full = Resampling.onto(aif.grid(), small, "the pre-bolus curve").toArray();
    double ratio = in.number(RATIO);
    for (int copy = 1; copy < ratio; copy++) {
      for (int i = 0; i < full.length; i++) {
        double time = aif.x(i) - copy * in.number(DURATION);
        full[i] +=
            time < small.x(0) ? 0 : Math.min(1, ratio - copy) * Grids.interpolate(small, time);
      }
    }
    out.set(AifPorts.AIF, full, aif.grid());
  }
}

package org.perfusionlexicon.perfusion.internal.aif;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;

/**
 * A model's fit to a measured arterial curve, at the curve's times. It is of blood or plasma as the
 * data are.
 */
final class FittedAif implements Process {
  private static final In<Curve> MEASURED =
      AifPorts.curve("concentration").describedAs("measured arterial curve");
  private static final MethodPort<Model> MODEL =
      MethodPort.of("model", Model.class, "M.IC2", "M.DM1")
          .inverting(MEASURED)
          .optional()
          .describedAs("model to fit, unless the inversion names it");
  private static final MethodPort<Process> INVERSION =
      MethodPort.of("inversion", Process.class, "G.MI1")
          .orElse("G.MI1.002")
          .supplying("data", MEASURED)
          .supplying("model", MODEL);
  private static final String FITTED = "curve";

  @Override
  public Signature signature() {
    return Signature.of("P.AE2.003", MEASURED, MODEL, INVERSION, AifPorts.AIF)
        .describedAs(
            "The curve of an AIF model or a descriptive model, fitted to a measured arterial curve."
                + " The fit's other results are passed on.")
        .departing(
            "The result is of whole blood unless the data are of plasma, whichever the model was"
                + " published for.");
  }

  @Override
  public Signature specialize(Setup setup) {
    Signature inversion = setup.method(INVERSION).signature();
    if (inversion.outputs().stream().noneMatch(port -> port.name().equals(FITTED))) {
      throw new InputException(
          inversion.code() + " gives no fitted curve. Use G.MI1.002 as the 'inversion'.");
    }
    return signature()
        .with(AifPorts.aifFrom(MEASURED, setup))
        .with(inversion.outputs().stream().filter(port -> !port.name().equals(FITTED)).toList());
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Results fit = in.method(INVERSION).run();
    if (out.inherit(fit)) {
      Forwarding.others(fit, in, out);
      out.set(AifPorts.AIF, fit.get(FITTED, Samples.class).toArray(), in.grid(MEASURED));
    }
  }
}

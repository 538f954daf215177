package org.perfusionlexicon.perfusion.internal.aif;

import java.util.List;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Value;

/**
 * The AIF by the selected method, then rebuilt from a pre-bolus or corrected, if that is selected
 * too.
 */
final class EstimateAif implements Process {
  private static final MethodPort<Process> METHOD = MethodPort.of("method", Process.class, "P.AE2");
  private static final Out<Curve> ESTIMATE =
      Out.curve("aif", Q.CONCENTRATION)
          .withUnit(
              setup ->
                  setup.method(METHOD).unit(setup.method(METHOD).signature().outputs().get(0)));
  private static final MethodPort<Process> PREPARATION =
      adjustment("preparation").describedAs("measurement preparation, applied first");
  private static final MethodPort<Process> CORRECTION =
      adjustment("correction").describedAs("correction, applied last");

  private static MethodPort<Process> adjustment(String name) {
    return MethodPort.of(name, Process.class, "P.AE3").optional().supplying("aif", ESTIMATE);
  }

  @Override
  public Signature signature() {
    return Signature.of("P.AE1.001", METHOD, PREPARATION, CORRECTION, AifPorts.AIF)
        .describedAs(
            "The arterial input function by the chosen method, after any preparation and"
                + " correction. It is of blood or plasma as the method's is, and the method's other"
                + " results are passed on.");
  }

  @Override
  public Signature specialize(Setup setup) {
    Signature method = setup.method(METHOD).signature();
    if (method.outputs().isEmpty()
        || !method.outputs().get(0).type().isAssignableFrom(Curve.class)) {
      throw new InputException(
          method.code() + " does not give a curve as its first output. Choose another method.");
    }
    return signature().withOutputs(method.outputs());
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Results estimated = in.method(METHOD).run();
    if (!out.inherit(estimated)) {
      return;
    }
    Value aif = estimated.main();
    for (MethodPort<Process> port : List.of(PREPARATION, CORRECTION)) {
      if (in.setup().isBound(port)) {
        Results adjusted = in.method(port).with("aif", aif).run();
        if (!out.inherit(adjusted)) {
          return;
        }
        aif = adjusted.main();
      }
    }
    Forwarding.set(out, in.setup().signature().outputs().get(0), aif);
    Forwarding.others(estimated, in, out);
  }
}

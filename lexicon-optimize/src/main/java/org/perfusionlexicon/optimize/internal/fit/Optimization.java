package org.perfusionlexicon.optimize.internal.fit;

import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Selector;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.FitPorts;

/** G.MI1.002: inverts a model by minimizing a cost. The optimizer's outputs are its own. */
final class Optimization extends Selector {
  Optimization() {
    super(
        Signature.of(
                "G.MI1.002", MethodPort.of("optimizer", Process.class, "G.OP1").orElse("G.OP1.001"))
            .with(FitPorts.OUTPUTS)
            .describedAs(
                "Fits a model: the optimizer varies the model's unbound parameters to minimize its"
                    + " cost function, which holds the data and the model.")
            .departing("The print minimizes a similarity; we minimize a cost."));
  }
}

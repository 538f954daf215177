package org.perfusionlexicon.audit;

import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.resolve.Resolver;

/** A sound pipeline, to plant faults in. */
final class Tofts {
  /** Resolves against every built-in process. */
  static final Resolver RESOLVER =
      ProcessInjectors.around(ProcessInjectors.installed()).getInstance(Resolver.class);

  static final String PIPELINE =
      """
      format: 1
      inputs:
        tissue:
          quantity: Q.IC1.001.t
        aif:
          quantity: Q.IC1.001.a,p
      steps:
        fit:
          process: G.MI1.002            # Optimization
          optimizer:
            process: G.OP1.001          # Levenberg-Marquardt
            initial: {Ktrans: 0.2 /min, ve: 20 mL/100mL, vp: 2 mL/100mL}
            Q.OP1.010: 200
            cost:
              process: G.OP2.001
              data: $tissue
              model: M.IC1.005          # Extended Tofts
      outputs:
        Ktrans: $fit.Ktrans
      """;

  private Tofts() {}
}

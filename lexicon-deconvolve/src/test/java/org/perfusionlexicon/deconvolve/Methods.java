package org.perfusionlexicon.deconvolve;

import java.util.List;
import org.perfusionlexicon.engine.ProcessCall;

/** The methods of the dsc recipe, with its defaults. */
final class Methods {
  static final ProcessCall SVD = ProcessCall.of("G.DE2.999/truncated-svd");
  static final ProcessCall CSVD = SVD.with("discretization", "G.DI1.002").with("threshold", 0.1);
  static final ProcessCall OSVD = ProcessCall.of("G.DE2.999/oscillation-index");
  static final ProcessCall LCURVE = ProcessCall.of("G.DE2.001").with("discretization", "G.DI1.001");
  static final ProcessCall GCV = LCURVE.with("lambda", "G.OP3.002");
  static final ProcessCall MODEL = ProcessCall.of("G.DE2.999/transit-time-model");
  static final List<ProcessCall> ALL = List.of(SVD, CSVD, OSVD, GCV, LCURVE, MODEL);

  private Methods() {}
}

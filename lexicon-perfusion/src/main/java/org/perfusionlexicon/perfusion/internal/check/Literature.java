package org.perfusionlexicon.perfusion.internal.check;

/** The literature that the checks rest on. */
final class Literature {
  static final String POPULATION_AIF =
      "After Parker GJM, Roberts C, Macdonald A, et al. Experimentally-derived functional form for"
          + " a population-averaged high-temporal-resolution arterial input function for dynamic"
          + " contrast-enhanced MRI. Magn Reson Med 2006;56:993-1000.";
  static final String OWN_RULE = "A rule of this product, whose limits are in docs/verdict.md.";

  private Literature() {}
}

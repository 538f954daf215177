package org.perfusionlexicon.optimize.internal.fit;

import java.util.Locale;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.optimize.solver.TrustRegion;

/**
 * G.OP1.999/trust-region-reflective: {@link TrustRegion} on any cost. Radii are in scaled unknowns.
 */
final class TrustRegionOptimizer extends Optimizer {
  private static final TrustRegion USUAL = TrustRegion.DEFAULT;
  private static final In<Parameters> SCALE =
      In.parameters("scale", Q.OTHER_OPTIMIZATION)
          .optional()
          .describedAs(
              "characteristic size of each parameter; set by the Jacobian for any not named");
  private static final In<Text> SUBPROBLEM =
      In.choice("subproblem", Q.OTHER_OPTIMIZATION, "svd", "cholesky")
          .orElse("svd")
          .describedAs("factorization that finds the step");
  private static final In<Text> FIRST_RADIUS =
      In.choice("first_radius", Q.OTHER_OPTIMIZATION, "start", "cauchy", "mix", "fixed")
          .orElse("start")
          .describedAs(
              "rule for the first radius: the length of the start, of the Cauchy step, their"
                  + " geometric mean, or 1");
  private static final In<Scalar> FIRST_RATIO =
      SolverPorts.positive("first_ratio", "factor on the first radius").orElse(USUAL.firstRatio());
  private static final In<Scalar> MIN_RADIUS =
      SolverPorts.setting("min_radius", "radius below which the fit fails")
          .orElse(USUAL.minRadius())
          .within(0, Double.POSITIVE_INFINITY);
  private static final In<Scalar> MAX_RADIUS =
      SolverPorts.positive("max_radius", "greatest radius").optional();
  private static final In<Scalar> POOR_GAIN =
      SolverPorts.share("poor_gain", USUAL.poorGain(), "gain ratio below which the radius shrinks");
  private static final In<Scalar> GOOD_GAIN =
      SolverPorts.share("good_gain", USUAL.goodGain(), "gain ratio above which the radius grows");
  private static final In<Scalar> SHRINK =
      SolverPorts.setting("shrink", "radius after a poor gain, as a share of the step")
          .orElse(USUAL.shrink())
          .within(Double.MIN_VALUE, 0.999);
  private static final In<Scalar> GROW =
      SolverPorts.factor(
          "grow", USUAL.grow(), "radius after a good gain, as a multiple of the step");

  TrustRegionOptimizer() {
    super(
        Signature.of("G.OP1.999/trust-region-reflective")
            .with(SolverPorts.ALL)
            .with(
                SCALE,
                SUBPROBLEM,
                FIRST_RADIUS,
                FIRST_RATIO,
                MIN_RADIUS,
                MAX_RADIUS,
                POOR_GAIN,
                GOOD_GAIN,
                SHRINK,
                GROW)
            .named("Trust-region reflective")
            .describedAs(
                "Minimizes a sum of squares by steps within a trust region that narrows toward the"
                    + " bounds, and reflects steps that would cross them.")
            .citing(
                "Coleman TF, Li Y. An interior trust region approach for nonlinear minimization"
                    + " subject to bounds. SIAM J Optim 1996;6:418-445."),
        TrustRegionOptimizer::search);
  }

  @Override
  public Signature specialize(Setup setup) {
    SolverPorts.checkOrder(setup, POOR_GAIN, GOOD_GAIN);
    SolverPorts.checkOrder(setup, MIN_RADIUS, MAX_RADIUS);
    if (setup.literal(SCALE).stream()
        .flatMap(given -> given.values().stream())
        .anyMatch(size -> !size.isFinite() || size.value() <= 0)) {
      throw new InputException(
          "'scale' holds a value that is not a size. Give each a finite value above 0.");
    }
    return super.specialize(setup).with(SCALE.withMembers(FitPorts.unknowns(setup)));
  }

  private static Search search(Inputs in) {
    Optional<Parameters> given = in.find(SCALE);
    double[] scale =
        FitPorts.unknowns(in.setup()).stream()
            .mapToDouble(
                port ->
                    given
                        .flatMap(named -> named.find(port.name()))
                        .map(Scalar::value)
                        .orElse(Double.NaN))
            .toArray();
    return new TrustRegion(
            Vector.of(scale),
            TrustRegion.Subproblem.valueOf(in.text(SUBPROBLEM).toUpperCase(Locale.ROOT)),
            TrustRegion.FirstRadius.valueOf(in.text(FIRST_RADIUS).toUpperCase(Locale.ROOT)),
            in.number(FIRST_RATIO),
            in.number(MIN_RADIUS),
            in.find(MAX_RADIUS).map(Scalar::value).orElse(USUAL.maxRadius()),
            in.number(POOR_GAIN),
            in.number(GOOD_GAIN),
            in.number(SHRINK),
            in.number(GROW))
        .search(SolverPorts.options(in));
  }
}

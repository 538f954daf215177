package org.perfusionlexicon.models.internal.descriptive;

import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.Guess;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/** M.DM1.002 to M.DM1.004, curves that are flat until a point and polynomials after it. */
final class PiecewiseModels {
  private static final In<Samples> BASELINE =
      DescriptivePorts.free("baseline", Q.BASELINE_VALUE, DescriptivePorts.TARGET);
  private static final UnitRule DATA = DescriptivePorts.dataOr(BASELINE);
  private static final UnitRule SLOPE = DescriptivePorts.perGrid(DATA);
  private static final In<Samples> FIRST_SLOPE =
      DescriptivePorts.free("b1", "slope after BAT", SLOPE);
  private static final Map<String, String> ELAPSED = Map.of("u", "max(x-BAT,0)");

  private PiecewiseModels() {}

  /** M.DM1.002. */
  static PointwiseModel linearQuadratic() {
    Signature signature =
        Signature.of(
                "M.DM1.002",
                DescriptivePorts.X,
                DescriptivePorts.BAT,
                BASELINE,
                DescriptivePorts.free("beta1", "slope just after BAT", SLOPE),
                DescriptivePorts.free(
                    "beta2", "quadratic coefficient", DescriptivePorts.perGrid(SLOPE)),
                DescriptivePorts.curve(DATA))
            .describedAs(
                "The baseline up to BAT, then baseline + beta1 (x - BAT) + beta2 (x - BAT)^2.");
    return arriving(signature, "baseline+beta1*u+beta2*(u*u)", Q.LINEAR_QUADRATIC_MODEL_PARAMETERS);
  }

  /** M.DM1.003. */
  static PointwiseModel twoLines() {
    Signature signature =
        Signature.of(
                "M.DM1.003",
                DescriptivePorts.X,
                DescriptivePorts.BAT,
                BASELINE,
                FIRST_SLOPE,
                DescriptivePorts.curve(DATA))
            .describedAs("The baseline up to BAT, then baseline + b1 (x - BAT).");
    return arriving(signature, "baseline+b1*u", Q.TWO_STEP_LINEAR_MODEL_PARAMETERS);
  }

  /** M.DM1.004. */
  static PointwiseModel threeLines() {
    Signature signature =
        Signature.of(
                "M.DM1.004",
                DescriptivePorts.X,
                DescriptivePorts.BAT,
                BASELINE,
                DescriptivePorts.free("beta", "place of the second corner", DescriptivePorts.GRID),
                FIRST_SLOPE,
                DescriptivePorts.free("b2", "change of slope at beta", SLOPE),
                DescriptivePorts.curve(DATA))
            .describedAs(
                "The baseline up to BAT, then baseline + b1 (x - BAT), and after beta that plus b2"
                    + " (x - beta). It is undefined if beta is before BAT.")
            .departing(
                "As in the printed formula, b2 is the change of slope; the printed text calls it"
                    + " the third slope, which is b1 + b2.");
    // The root leaves no value where the corners have traded places, so a fit cannot go there.
    return arriving(
        signature,
        "baseline+0*sqrt(beta-BAT)+b1*u+b2*max(x-beta,0)",
        Q.THREE_STEP_LINEAR_MODEL_PARAMETERS);
  }

  private static PointwiseModel arriving(Signature signature, String formula, Quantity list) {
    return new PointwiseModel(
        Equation.of(signature, formula, ELAPSED)
            .giving(Solution.DERIVED)
            .guessing(Guess.POSITION, "BAT", "beta")
            .ordering(List.of("BAT", "beta"))
            .bundling(list, signature.parameters().stream().map(In::name).toList()));
  }
}

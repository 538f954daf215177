package org.perfusionlexicon.models.internal.descriptive;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.Guess;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/**
 * M.DM1.006 and M.DM1.008, densities of unit area. A measured curve has another area, so each has a
 * scale, which is 1 when the model runs forward and an unknown when it is fitted.
 */
final class PeakModels {
  private static final String SCALED =
      "The extra input 'scale' is the area. It is 1 by default, but a fit estimates it unless it is"
          + " given.";
  private static final In<Samples> AREA =
      DescriptivePorts.free(
              "scale", Q.CONSTANT_VALUE, DescriptivePorts.timesGrid(DescriptivePorts.TARGET))
          .describedAs("area under the curve");
  private static final In<Samples> UNIT_AREA = AREA.withUnit(setup -> Unit.UNSTATED).orElse(1);

  private PeakModels() {}

  /** M.DM1.006. */
  static PointwiseModel gammaVariate() {
    return scaled(
        (scale, curve) -> {
          Signature signature =
              Signature.of(
                      "M.DM1.006",
                      DescriptivePorts.X,
                      DescriptivePorts.BAT,
                      DescriptivePorts.free("alpha", "shape", DescriptivePorts.PLAIN)
                          .within(Double.MIN_VALUE, DescriptivePorts.UNLIMITED)
                          .parameter(1, 200, 4),
                      DescriptivePorts.width(
                          DescriptivePorts.free("beta", "scale along x", DescriptivePorts.GRID)),
                      scale,
                      curve)
                  .describedAs(
                      "scale (x - BAT)^(alpha - 1) exp(-(x - BAT) / beta) / (Gamma(alpha)"
                          + " beta^alpha).")
                  .departing("It is 0 before BAT. " + SCALED);
          return Equation.of(
                  signature,
                  "scale*onset(u,exp(xlogy(alpha-1,u)-u-lgamma(alpha))/beta)",
                  Map.of("u", "(x-BAT)/beta"))
              .guessing(Guess.POSITION, "BAT")
              .guessing(Guess.WIDTH, "beta")
              .proposing(
                  (x, data) ->
                      Peak.of(x, data).stream()
                          .flatMap(
                              peak ->
                                  Stream.of(1.5, 2.0, 3.0, 5.0, 9.0, 20.0)
                                      .map(
                                          alpha -> {
                                            double beta = peak.deviation() / Math.sqrt(alpha - 1);
                                            return Map.of(
                                                "BAT",
                                                peak.place() - (alpha - 1) * beta,
                                                "alpha",
                                                alpha,
                                                "beta",
                                                beta);
                                          }))
                          .toList())
              .bundling(Q.GAMMA_VARIATE_MODEL_PARAMETERS, List.of("BAT", "alpha", "beta"));
        });
  }

  /** M.DM1.008. */
  static PointwiseModel normal() {
    return scaled(
        (scale, curve) -> {
          Signature signature =
              Signature.of(
                      "M.DM1.008",
                      DescriptivePorts.X,
                      DescriptivePorts.free("mu", Q.POPULATION_MEAN, DescriptivePorts.GRID),
                      DescriptivePorts.width(
                          DescriptivePorts.free(
                              "sigma", Q.POPULATION_STANDARD_DEVIATION, DescriptivePorts.GRID)),
                      scale,
                      curve)
                  .describedAs("scale exp(-(x - mu)^2 / (2 sigma^2)) / (sigma sqrt(2 pi)).")
                  .departing(SCALED);
          return Equation.of(
                  signature, "scale*(exp(-z*z/2)/(sigma*sqrt(2*pi)))", Map.of("z", "(x-mu)/sigma"))
              .guessing(Guess.POSITION, "mu")
              .guessing(Guess.WIDTH, "sigma")
              .proposing(
                  (x, data) ->
                      Peak.of(x, data).stream()
                          .map(peak -> Map.of("mu", peak.place(), "sigma", peak.deviation()))
                          .toList())
              .bundling(Q.NORMAL_DISTRIBUTION_MODEL_PARAMETERS, List.of("mu", "sigma"));
        });
  }

  private static PointwiseModel scaled(BiFunction<In<Samples>, Out<Curve>, Equation> equation) {
    UnitRule density =
        setup ->
            setup.unit(UNIT_AREA).isPlain()
                ? DescriptivePorts.perGrid(any -> any.unit(UNIT_AREA)).apply(setup)
                : setup.unit(UNIT_AREA).per(DescriptivePorts.GRID.apply(setup));
    Equation forward =
        equation.apply(UNIT_AREA, DescriptivePorts.curve(density)).giving(Solution.DERIVED);
    return new PointwiseModel(
        forward,
        setup ->
            setup.target().isEmpty()
                ? forward
                : equation
                    .apply(AREA, DescriptivePorts.curve(DescriptivePorts.TARGET))
                    .giving(Solution.DERIVED));
  }
}

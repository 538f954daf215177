package org.perfusionlexicon.models.internal.descriptive;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.Guess;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/** M.DM1.005 and M.DM1.007, curves that fall from their value at x = 0. */
final class DecayModels {
  private static final int MAX_TERMS = 8;
  private static final In<Scalar> TERMS =
      In.count("terms", Q.OTHER_DESCRIPTIVE)
          .within(1, MAX_TERMS)
          .orElse(2)
          .describedAs("number of exponentials");

  private DecayModels() {}

  /** M.DM1.005. */
  static PointwiseModel multiExponential() {
    return new PointwiseModel(
        exponentials(2),
        setup -> {
          int terms =
              (int)
                  setup
                      .literal(TERMS)
                      .orElseThrow(
                          () -> new InputException("'terms' must be typed. Give a whole number."))
                      .value();
          if (!setup.isGiven(TERMS)) {
            terms =
                setup
                    .literal(Equation.bundlePort(Q.MULTI_EXPONENTIAL_MODEL_PARAMETERS))
                    .map(list -> Math.max(1, Math.min(list.size() / 2, MAX_TERMS)))
                    .orElse(terms);
          }
          Equation equation = exponentials(terms);
          List<String> rates = numbered("a", terms);
          // Terms can trade places. Sorting them makes each map the same term in every voxel.
          boolean alike =
              Stream.concat(rates.stream(), numbered("A", terms).stream())
                  .noneMatch(name -> setup.isBound(In.samples(name, Q.OTHER_DESCRIPTIVE)));
          return alike ? equation.ordering(rates) : equation;
        });
  }

  private static Equation exponentials(int terms) {
    In<Samples> first = DescriptivePorts.free("A1", "amplitude of term 1", DescriptivePorts.TARGET);
    UnitRule data = DescriptivePorts.dataOr(first);
    Signature signature =
        Signature.of("M.DM1.005", DescriptivePorts.X, TERMS, first, DescriptivePorts.curve(data))
            .describedAs(
                "A1 exp(-a1 x) + A2 exp(-a2 x) + ..., for as many terms as are asked. A fit with no"
                    + " start puts the slowest first.");
    StringJoiner formula = new StringJoiner("+");
    for (int k = 2; k <= terms; k++) {
      signature = signature.with(DescriptivePorts.free("A" + k, "amplitude of term " + k, data));
    }
    for (int k = 1; k <= terms; k++) {
      signature =
          signature.with(
              DescriptivePorts.free("a" + k, "rate of term " + k, DescriptivePorts.RATE));
      formula.add("A" + k + "*exp(-a" + k + "*x)");
    }
    return Equation.of(signature, formula.toString())
        .giving(Solution.DERIVED)
        .guessing(Guess.RATE, numbered("a", terms).toArray(String[]::new))
        .bundling(
            Q.MULTI_EXPONENTIAL_MODEL_PARAMETERS,
            signature.parameters().stream().map(In::name).toList());
  }

  private static List<String> numbered(String prefix, int terms) {
    return IntStream.rangeClosed(1, terms).mapToObj(k -> prefix + k).toList();
  }

  /** M.DM1.007. */
  static PointwiseModel fermi() {
    In<Samples> flow =
        DescriptivePorts.free(
            "F", "value at x = 0: the flow, for an impulse response", DescriptivePorts.TARGET);
    Signature signature =
        Signature.of(
                "M.DM1.007",
                DescriptivePorts.X,
                flow,
                DescriptivePorts.free("a", "rate of the fall", DescriptivePorts.RATE),
                DescriptivePorts.free(
                        "b", "shape: the smaller, the longer the plateau", DescriptivePorts.PLAIN)
                    .parameter(0, DescriptivePorts.UNLIMITED, 0.01),
                DescriptivePorts.curve(DescriptivePorts.dataOr(flow)))
            .describedAs("F (1 + b) / (1 + b exp(a x)).");
    return new PointwiseModel(
        Equation.of(signature, "F*((1+b)/(1+b*exp(a*x)))")
            .giving(Solution.DERIVED)
            .guessing(Guess.RATE, "a")
            .bundling(Q.FERMI_MODEL_PARAMETERS, List.of("F", "a", "b")));
  }
}

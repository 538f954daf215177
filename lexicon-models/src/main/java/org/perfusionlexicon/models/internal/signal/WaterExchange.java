package org.perfusionlexicon.models.internal.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/**
 * M.SM4 and M.SM5, the signal where water does not pass freely between blood (b), the interstitium
 * (e) and cells (i). The fractions sum to 1 and the flux across a boundary is the same both ways,
 * so one fraction and one lifetime follow from the rest. Their ports are optional, and only
 * checked.
 */
final class WaterExchange {
  private static final double FRACTION_TOLERANCE = 1e-3;
  private static final double LIFETIME_TOLERANCE = 0.01;
  private static final String SUM =
      "S is S0 times the sum of the nested model's signals at each rate, weighted by its fraction.";
  private static final String IMPLIED =
      "S0 belongs to this model, not the nested one. The fractions must sum to 1, so one of them is"
          + " optional.";
  private static final String BALANCED =
      " Exchange must balance, so one lifetime is optional too. Lifetimes are in s, not 1/s.";

  /** A variable that follows from the others. */
  private record Implied(int variable, ToDoubleFunction<double[]> value) {}

  private final List<In<Samples>> ports = new ArrayList<>(List.of(SignalPorts.S0));
  private final List<Implied> implied = new ArrayList<>();

  private WaterExchange() {}

  /** M.SM4.001. */
  static PointwiseModel closedCells() {
    WaterExchange model = new WaterExchange();
    int[] rates = {-1, model.rate("be"), model.rate("i")};
    int b = model.fraction("b");
    int e = model.fraction("e");
    return model.build(
        "M.SM4.001",
        "Blood and interstitium form one pool, which exchanges no water with the cells.",
        "",
        rates,
        v -> 0,
        model.remainder("i", b, e),
        -1,
        -1);
  }

  /** M.SM4.002. */
  static PointwiseModel closedVessels() {
    WaterExchange model = new WaterExchange();
    int[] rates = {model.rate("b"), model.rate("ei"), -1};
    int b = model.fraction("b");
    int e =
        model.add(
            implied("pe", Q.WATER_FRACTION.in("e"))
                .within(0, 1)
                .describedAs("not needed: only pe + pi counts"));
    int i = model.add(implied("pi", Q.WATER_FRACTION.in("i")).within(0, 1));
    model.implied.add(new Implied(i, v -> 1 - v[b] - v[e]));
    return model.build(
        "M.SM4.002",
        "Interstitium and cells form one pool, which exchanges no water with the blood.",
        "",
        rates,
        v -> v[b],
        v -> 0,
        -1,
        -1);
  }

  /** M.SM4.003. */
  static PointwiseModel noExchange() {
    WaterExchange model = new WaterExchange();
    int[] rates = {model.rate("b"), model.rate("e"), model.rate("i")};
    int b = model.fraction("b");
    int e = model.fraction("e");
    return model.build(
        "M.SM4.003",
        "Blood, interstitium and cells exchange no water.",
        "",
        rates,
        v -> v[b],
        model.remainder("i", b, e),
        -1,
        -1);
  }

  /** M.SM5.001. */
  static PointwiseModel acrossCells() {
    WaterExchange model = new WaterExchange();
    int[] rates = {-1, model.rate("be"), model.rate("i")};
    int i = model.fraction("i");
    int lifetime = model.lifetime("i");
    model.remainder("be", i);
    model.balance("be", v -> (1 - v[i]) * v[lifetime] / v[i]);
    return model.build(
        "M.SM5.001",
        "Blood and interstitium form one pool, whose exchange with the cells gives two apparent"
            + " rates and fractions.",
        BALANCED
            + " In the printed p+, the bracket 2 (pbe + pi) - 1 is always 1; it should be 2 pbe -"
            + " 1.",
        rates,
        v -> 0,
        v -> v[i],
        -1,
        lifetime);
  }

  /** M.SM5.002. */
  static PointwiseModel acrossVessels() {
    WaterExchange model = new WaterExchange();
    int[] rates = {model.rate("b"), model.rate("ei"), -1};
    int b = model.fraction("b");
    int lifetime = model.lifetime("b");
    model.remainder("ei", b);
    model.balance("ei", v -> (1 - v[b]) * v[lifetime] / v[b]);
    return model.build(
        "M.SM5.002",
        "Interstitium and cells form one pool, whose exchange with the blood gives two apparent"
            + " rates and fractions.",
        BALANCED
            + " In the printed p+, the bracket 2 (pei + pb) - 1 is always 1; it should be 2 pb -"
            + " 1.",
        rates,
        v -> v[b],
        v -> 0,
        lifetime,
        -1);
  }

  /** M.SM5.003. */
  static PointwiseModel acrossBoth() {
    WaterExchange model = new WaterExchange();
    int[] rates = {model.rate("b"), model.rate("e"), model.rate("i")};
    int b = model.fraction("b");
    int e = model.fraction("e");
    int inBlood = model.lifetime("b");
    int inCells = model.lifetime("i");
    ToDoubleFunction<double[]> cells = model.remainder("i", b, e);
    model.balance("e", v -> v[e] / (v[b] / v[inBlood] + cells.applyAsDouble(v) / v[inCells]));
    return model.build(
        "M.SM5.003",
        "The interstitium exchanges water with blood and with cells, which gives three apparent"
            + " rates and fractions.",
        BALANCED
            + " The printed X(3,2) has taue for taub in its second term, and the signal is that of"
            + " -X, not X.",
        rates,
        v -> v[b],
        cells,
        inBlood,
        inCells);
  }

  private int add(In<Samples> port) {
    ports.add(port);
    return ports.size() - 1;
  }

  private int rate(String pool) {
    return add(SignalPorts.longitudinalRate(pool));
  }

  private int fraction(String pool) {
    return add(
        In.samples("p" + pool, Q.WATER_FRACTION.in(pool)).within(0, 1).parameter(0, 0.9999, 0.2));
  }

  private int lifetime(String pool) {
    return add(
        In.samples("tau" + pool, Q.WATER_LIFETIME.in(pool))
            .within(Double.MIN_VALUE, SignalPorts.UNLIMITED)
            .parameter(1e-4, 100, 0.3));
  }

  private static In<Samples> implied(String name, Quantity quantity) {
    return In.samples(name, quantity)
        .optional()
        .describedAs("follows from the others, and is checked if given");
  }

  private ToDoubleFunction<double[]> remainder(String pool, int... others) {
    ToDoubleFunction<double[]> rest =
        v -> {
          double left = 1;
          for (int other : others) {
            left -= v[other];
          }
          return Math.abs(left) < 1e-12 ? 0 : left;
        };
    implied.add(
        new Implied(add(implied("p" + pool, Q.WATER_FRACTION.in(pool)).within(0, 1)), rest));
    return rest;
  }

  private void balance(String pool, ToDoubleFunction<double[]> lifetime) {
    implied.add(new Implied(add(implied("tau" + pool, Q.WATER_LIFETIME.in(pool))), lifetime));
  }

  /** Rates and lifetimes are given by their variables' numbers, with -1 for none. */
  private PointwiseModel build(
      String code,
      String description,
      String departure,
      int[] rateOf,
      ToDoubleFunction<double[]> first,
      ToDoubleFunction<double[]> last,
      int firstLifetime,
      int lastLifetime) {
    Signature signature =
        Signature.of(code)
            .with(ports)
            .with(PooledSignal.MODEL.orElse("M.SM2.002"), SignalPorts.SIGNAL)
            .describedAs(description + " " + SUM)
            .departing(IMPLIED + departure);
    PooledSignal.Pools pools =
        (v, weights, rates) -> {
          weights[0] = first.applyAsDouble(v);
          weights[2] = last.applyAsDouble(v);
          weights[1] = Math.max(0, 1 - weights[0] - weights[2]);
          for (int k = 0; k < rateOf.length; k++) {
            rates[k] = rateOf[k] < 0 ? 0 : v[rateOf[k]];
          }
          if (weights[2] < 0 || contradicted(v) != null) {
            weights[0] = Double.NaN;
          } else {
            WaterModes.apply(
                weights,
                rates,
                firstLifetime < 0 ? 0 : 1 / v[firstLifetime],
                lastLifetime < 0 ? 0 : 1 / v[lastLifetime]);
          }
        };
    Equation equation =
        Equation.scaled(signature, in -> new PooledSignal(in, ports.size(), pools))
            .giving(Solution.MAGNITUDE);
    return new PointwiseModel(
        equation,
        setup -> {
          PooledSignal.checkNested(setup);
          check(setup);
          return equation;
        });
  }

  private @Nullable Implied contradicted(double[] variables) {
    for (Implied one : implied) {
      double expected = one.value().applyAsDouble(variables);
      double tolerance =
          isFraction(ports.get(one.variable()))
              ? FRACTION_TOLERANCE
              : LIFETIME_TOLERANCE * expected;
      if (Math.abs(variables[one.variable()] - expected) > tolerance) {
        return one;
      }
    }
    return null;
  }

  private static boolean isFraction(In<?> port) {
    return port.quantity().matches(Q.WATER_FRACTION);
  }

  private void check(Setup setup) {
    if (Recovery.isMagnitude(setup.method(PooledSignal.MODEL))) {
      throw new InputException(
          "the pools' signals add with their signs. Leave 'magnitude' off in the nested model.");
    }
    double[] typed =
        ports.stream()
            .mapToDouble(
                port ->
                    setup
                        .literal(port)
                        .filter(value -> value.size() == 1)
                        .map(value -> value.get(0))
                        .orElse(Double.NaN))
            .toArray();
    for (Implied one : implied) {
      In<Samples> port = ports.get(one.variable());
      if (isFraction(port) && one.value().applyAsDouble(typed) < 0) {
        throw new InputException("the water fractions sum to more than 1. Give smaller ones.");
      }
      for (In<Samples> other : ports) {
        if (setup.isBound(port)
            && setup.isFree(other)
            && (isFraction(other) || other.quantity().code().equals(port.quantity().code()))) {
          throw new InputException(
              "'"
                  + port.name()
                  + "' follows from the others, and '"
                  + other.name()
                  + "' is unknown. Leave '"
                  + port.name()
                  + "' out.");
        }
      }
    }
    Implied wrong = contradicted(typed);
    if (wrong != null) {
      In<Samples> port = ports.get(wrong.variable());
      throw new InputException(
          String.format(
              Locale.ROOT,
              "'%s' must be %.4g%s. Correct it, or leave it out.",
              port.name(),
              wrong.value().applyAsDouble(typed),
              isFraction(port)
                  ? " for the fractions to sum to 1"
                  : " s for the exchange to balance"));
    }
  }
}

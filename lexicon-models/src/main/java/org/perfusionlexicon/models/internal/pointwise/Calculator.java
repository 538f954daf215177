package org.perfusionlexicon.models.internal.pointwise;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.models.internal.formula.Law;
import org.perfusionlexicon.numerics.LaneSearch;

/**
 * One thread's forward runs and solutions of an equation. It keeps its laws from voxel to voxel.
 */
final class Calculator {
  private final Variables variables;
  private final Equation equation;
  private final Relation relation;
  private final Out<Samples> output;

  /** The closed form for each variable, then the forward law; made when first needed. */
  private final @Nullable Law[] laws;

  private final boolean[] lacksClosedForm;
  private int size;

  Calculator(Variables variables, Inputs in) {
    this.variables = variables;
    equation = variables.equation;
    relation = equation.relation(in);
    Out<?> first = variables.signature.outputs().get(0);
    output = Out.samples(first.name(), first.quantity());
    laws = new Law[variables.count + 1];
    lacksClosedForm = new boolean[variables.count];
  }

  void predict(Inputs in, Outputs out) {
    @Nullable Samples[] given = variables.read(in);
    if (variables.axis >= 0 && given[variables.axis] == null) {
      throw variables.missingAxis();
    }
    Samples shape = prepare(relation.shape(), given);
    double[] values = new double[size];
    forward(given).evaluate(values);
    double least = equation.outcome == Solution.POSITIVE ? 0 : -Double.MAX_VALUE;
    for (int i : LaneSearch.outside(values, least, Double.MAX_VALUE, size)) {
      if (!Double.isFinite(values[i])) {
        values[i] = Double.NaN;
        out.flag(equation.outcome.unpredicted());
      } else {
        out.flag(Status.IMPLAUSIBLE);
      }
    }
    out.set(output, shape.withValues(values, Unit.UNSTATED));
  }

  List<Samples> solve(Inputs in, Samples data, Outputs out) {
    @Nullable Samples[] given = variables.read(in);
    int[] unknowns = new int[variables.count];
    int count = 0;
    for (int v : variables.parameters) {
      if (given[v] == null) {
        unknowns[count++] = v;
      }
    }
    if (variables.axis >= 0 && given[variables.axis] == null) {
      // A dynamic series must not lend its frame times to a forgotten echo time or delay.
      if (!(data instanceof Curve curve)
          || (count == 1 && variables.port(variables.axis).quantity().unit().fits(Unit.SECOND))) {
        throw variables.missingAxis();
      }
      given[variables.axis] = variables.asAxis(curve.grid());
    }
    Samples shape = prepare(variables.merge(data, relation.shape(), "model"), given);
    if (count != 1) {
      return solvePair(Arrays.copyOf(unknowns, count), data, given, out);
    }
    double[] values = solveFor(unknowns[0], spread(data), given, out);
    return values.length == 0
        ? List.of()
        : List.of(shape.withValues(values, variables.unit(unknowns[0])));
  }

  private Samples prepare(Samples start, @Nullable Samples[] given) {
    Samples shape = variables.shape(start, given);
    if (shape.size() != size) {
      size = shape.size();
      Arrays.fill(laws, null);
    }
    variables.check(given, size);
    return shape;
  }

  private double[] spread(Samples samples) {
    if (samples.size() == size) {
      return samples.toArray();
    }
    double[] values = new double[size];
    Arrays.fill(values, samples.get(0));
    return values;
  }

  private Law forward(@Nullable Samples[] given) {
    Law law = laws[variables.count];
    if (law == null) {
      law = relation.on(size);
      laws[variables.count] = law;
    }
    Variables.load(law, given);
    return law;
  }

  /** The unknown at each sample; empty after a failure. */
  private double[] solveFor(int unknown, double[] data, @Nullable Samples[] given, Outputs out) {
    In<?> port = variables.port(unknown);
    if (laws[unknown] == null && !lacksClosedForm[unknown]) {
      String reason = equation.refusals.get(port.name());
      if (reason != null) {
        throw new InputException(
            variables.signature.code() + " cannot be solved for '" + port.name() + "': " + reason);
      }
      laws[unknown] = equation.inverse(unknown).map(formula -> formula.on(size)).orElse(null);
      lacksClosedForm[unknown] = laws[unknown] == null;
    }
    double[] values = new double[size];
    Law inverse = laws[unknown];
    Integer factor = equation.decays.get(unknown);
    if (inverse != null) {
      Variables.load(inverse, given);
      inverse.set(unknown, data);
      inverse.evaluate(values);
    } else if (factor != null) {
      Roots.exponential(
          forward(given), unknown, spread(Objects.requireNonNull(given[factor])), data, values);
    } else if (equation.isLinearIn(1L << unknown)) {
      Roots.linear(forward(given), unknown, data, values);
    } else if (!Roots.bracketed(
        forward(given),
        unknown,
        port.bounds(),
        port.name().equals(equation.solvedForLargest),
        data,
        values)) {
      out.flag(Status.NOT_IDENTIFIABLE);
    }
    return accept(port.valid(), values, data, out) ? values : new double[0];
  }

  /** Reports solutions that are impossible, and tells whether the voxel still has results. */
  private boolean accept(In.Range valid, double[] values, double[] data, Outputs out) {
    double lower = Math.max(valid.lower(), -Double.MAX_VALUE);
    double upper = Math.min(valid.upper(), Double.MAX_VALUE);
    boolean positive = equation.outcome == Solution.POSITIVE;
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= lower && values[i] <= upper)) {
        Status status = equation.outcome.unsolved(data[i]);
        out.flag(status);
        if (status.isFailure()) {
          return false;
        }
        values[i] = Double.NaN;
      } else if (positive && values[i] < 0) {
        out.flag(Status.IMPLAUSIBLE);
      }
    }
    return true;
  }

  private List<Samples> solvePair(
      int[] unknowns, Samples samples, @Nullable Samples[] given, Outputs out) {
    Equation.Pairing pairing = equation.pairing;
    int partner =
        pairing == null || unknowns.length != 2
            ? -1
            : unknowns[0] == pairing.rate()
                ? unknowns[1]
                : unknowns[1] == pairing.rate() ? unknowns[0] : -1;
    if (pairing == null
        || partner < 0
        || !pairing.partners().contains(equation.names.get(partner))) {
      throw new InputException(
          variables.signature.code()
              + (unknowns.length == 0
                  ? " has no unknown. Leave out the quantity to solve for."
                  : " cannot be solved for "
                      + Arrays.stream(unknowns)
                          .mapToObj(equation.names::get)
                          .collect(Collectors.joining(" and "))
                      + " together. Give all but one of them, or fit them with G.MI1.002."));
    }
    double[] axis = spread(Objects.requireNonNull(given[variables.axis]));
    double[] found = new double[variables.count];
    boolean alongAxis = relation.shape().size() == 1 && samples.size() == size && !isConstant(axis);
    for (int v = 0; v < found.length; v++) {
      Samples value = given[v];
      found[v] = value == null ? Double.NaN : value.get(0);
      alongAxis &=
          value == null || v == variables.axis || value.size() == 1 || isConstant(value.toArray());
    }
    if (!alongAxis) {
      throw new InputException(
          variables.signature.code()
              + " gives two unknowns only from data at two or more values of '"
              + equation.names.get(variables.axis)
              + "', with all else the same. Give such data, or fit with G.MI1.002.");
    }
    double[] data = samples.toArray();
    double[] lowest = {data[0]};
    for (double datum : data) {
      lowest[0] = Math.min(lowest[0], datum);
    }
    pairing.regression().estimate(axis, data, found);
    if (!accept(
        variables.port(pairing.rate()).valid(),
        new double[] {found[pairing.rate()]},
        lowest,
        out)) {
      return List.of();
    }
    if (Double.isNaN(found[partner])) {
      given[pairing.rate()] = Scalar.of(found[pairing.rate()]);
      found[partner] =
          Arrays.stream(solveFor(partner, data, given, out)).average().orElse(Double.NaN);
    }
    return accept(variables.port(partner).valid(), new double[] {found[partner]}, lowest, out)
        ? List.of(
            new Scalar(found[unknowns[0]], variables.unit(unknowns[0])),
            new Scalar(found[unknowns[1]], variables.unit(unknowns[1])))
        : List.of();
  }

  static boolean isConstant(double[] values) {
    for (double value : values) {
      if (Double.compare(value, values[0]) != 0) {
        return false;
      }
    }
    return true;
  }
}

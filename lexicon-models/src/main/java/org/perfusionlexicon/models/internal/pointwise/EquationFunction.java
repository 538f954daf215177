package org.perfusionlexicon.models.internal.pointwise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.formula.Law;
import org.perfusionlexicon.support.PointwiseFunction;

/** An equation on the grid of the data, for a fit. */
final class EquationFunction implements ModelFunction, PointwiseFunction {
  private final Variables variables;
  private final Equation equation;
  private final int[] numbers;
  private final Law law;
  private final double[][] rows;
  private final double[] axis;
  private final double[] settings;
  private final boolean onlyAxisVaries;
  private final @Nullable Samples[] given;

  /** For each parameter, the series that it follows; empty for one that is a number. */
  private final double[][] series;

  private final Map<Integer, Optional<Law>> inverses = new HashMap<>();
  private @Nullable StartSearch search;

  EquationFunction(Variables variables, Inputs in, Vector grid) {
    this.variables = variables;
    equation = variables.equation;
    if (!equation.unfittable.isEmpty()) {
      throw new InputException(
          variables.signature.code() + " cannot be fitted: " + equation.unfittable);
    }
    numbers = variables.parameters;
    Relation relation = equation.relation(in);
    given = new Samples[variables.count];
    series = new double[numbers.length][0];
    settings = new double[variables.count];
    boolean steady = relation.shape().size() == 1;
    for (int v = 0; v < given.length; v++) {
      int variable = v;
      if (Arrays.stream(numbers).noneMatch(number -> number == variable)) {
        Samples value = variables.read(in, v);
        value = value == null ? variables.asAxis(grid) : value;
        given[v] = value;
        settings[v] = value.get(0);
        steady &= v == variables.axis || Calculator.isConstant(value.toArray());
      }
    }
    if (variables
            .shape(variables.merge(new Curve(grid, grid), relation.shape(), "model"), given)
            .size()
        != grid.size()) {
      throw new InputException(
          variables.signature.code()
              + " has a series among its inputs, but the data are one point. Give one value for"
              + " each.");
    }
    variables.check(given, grid.size());
    Samples along = variables.axis < 0 ? null : given[variables.axis];
    boolean hasAxis = along != null && along.size() == grid.size();
    axis = along != null && hasAxis ? along.toArray() : grid.toArray();
    onlyAxisVaries = steady && hasAxis;
    law = relation.on(grid.size());
    Variables.load(law, given);
    rows = new double[variables.count][0];
  }

  private void load(double[] parameters) {
    for (int j = 0; j < numbers.length; j++) {
      if (series[j].length == 0) {
        law.set(numbers[j], parameters[j]);
      }
    }
  }

  @Override
  public void vary(int parameter, double[] values) {
    series[parameter] = values;
    law.set(numbers[parameter], values);
  }

  @Override
  public boolean solve(int parameter, double[] parameters, double[] data, double[] roots) {
    Law inverse = inverses.computeIfAbsent(numbers[parameter], this::inverse).orElse(null);
    if (inverse == null) {
      return false;
    }
    for (int j = 0; j < numbers.length; j++) {
      if (j == parameter || series[j].length > 0) {
        inverse.set(numbers[j], j == parameter ? data : series[j]);
      } else {
        inverse.set(numbers[j], parameters[j]);
      }
    }
    inverse.evaluate(roots);
    return true;
  }

  private Optional<Law> inverse(int variable) {
    Optional<Law> inverse = equation.inverse(variable).map(formula -> formula.on(axis.length));
    inverse.ifPresent(closedForm -> Variables.load(closedForm, given));
    return inverse;
  }

  @Override
  public void evaluate(double[] parameters, double[] values) {
    load(parameters);
    law.evaluate(values);
  }

  @Override
  public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
    load(parameters);
    for (int j = 0; j < numbers.length; j++) {
      rows[numbers[j]] = jacobian[j];
    }
    return law.differentiate(values, rows);
  }

  @Override
  public List<double[]> starts(double[] data, double[] known) {
    Equation.Pairing pairing = equation.pairing;
    if (pairing != null && onlyAxisVaries) {
      double[] found = settings.clone();
      for (int j = 0; j < numbers.length; j++) {
        found[numbers[j]] = known[j];
      }
      pairing.regression().estimate(axis, data, found);
      double[] start = known.clone();
      boolean usable = true;
      for (int j = 0; j < numbers.length; j++) {
        if (Double.isNaN(known[j])) {
          In.Range bounds = variables.port(numbers[j]).bounds();
          start[j] = found[numbers[j]];
          usable &= start[j] > bounds.lower() && start[j] < bounds.upper();
        }
      }
      if (usable) {
        return List.of(start);
      }
    }
    return search().best(data, known, proposals(data, known), equation.starts);
  }

  /** What the equation reads off the data; nothing if that would move a fixed parameter. */
  private List<double[]> proposals(double[] data, double[] known) {
    List<double[]> proposals = new ArrayList<>();
    for (Map<String, Double> values : equation.proposer.propose(axis, data)) {
      double[] start = known.clone();
      int placed = 0;
      for (int j = 0; j < numbers.length; j++) {
        Double value = values.get(equation.names.get(numbers[j]));
        if (value != null && Double.isNaN(known[j])) {
          start[j] = value;
          placed++;
        }
      }
      if (placed == values.size()) {
        proposals.add(start);
      }
    }
    return proposals;
  }

  private StartSearch search() {
    if (search == null) {
      List<In<?>> ports = variables.signature.parameters();
      List<String> names = ports.stream().map(In::name).toList();
      search =
          new StartSearch(
              this,
              ports.stream().map(In::bounds).toList(),
              ports.stream()
                  .map(
                      port ->
                          equation
                              .guesses
                              .getOrDefault(port.name(), Guess.TYPICAL)
                              .candidates(port.bounds(), axis))
                  .toList(),
              this::isLinearIn,
              equation.ascending.stream().mapToInt(names::indexOf).filter(j -> j >= 0).toArray());
    }
    return search;
  }

  private boolean isLinearIn(long parameters) {
    long bits = 0;
    for (int j = 0; j < numbers.length; j++) {
      bits |= (parameters >> j & 1) << numbers[j];
    }
    return equation.isLinearIn(bits);
  }
}

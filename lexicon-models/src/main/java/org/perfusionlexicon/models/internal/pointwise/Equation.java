package org.perfusionlexicon.models.internal.pointwise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.formula.Formula;

/**
 * The definition of a pointwise model: its signature, and a formula whose variables are the
 * signature's numeric inputs, numbered in order. It is built by chained calls and not changed once
 * a {@link PointwiseModel} has it.
 */
public final class Equation {
  /** A formula of the settings that must not be negative, and what to say if it is. */
  record Requirement(Formula margin, String message) {}

  /** A regression for one unknown together with any one of some others. */
  record Pairing(int rate, List<String> partners, Regression regression) {}

  /** A port that takes several variables at once, as a list. */
  record Bundle(In<Vector> port, List<String> members) {}

  final List<In<?>> variables;
  final List<String> names;
  final Map<String, Guess> guesses = new HashMap<>();
  final Map<Integer, Integer> decays = new HashMap<>();
  final Map<String, String> refusals = new HashMap<>();
  final List<Requirement> requirements = new ArrayList<>();
  Signature signature;
  Solution outcome = Solution.SIGNED;
  List<String> ascending = List.of();
  String unfittable = "";
  String solvedForLargest = "";
  int starts = 3;
  Proposer proposer = (axis, data) -> List.of();
  @Nullable Pairing pairing;
  @Nullable Bundle bundle;
  private final Map<String, String> inverses = new HashMap<>();
  private Map<String, String> definitions = Map.of();
  private boolean isScaled;
  private @Nullable Formula formula;
  private @Nullable Function<Inputs, Relation> relation;

  private Equation(Signature signature) {
    this.signature = signature;
    variables =
        signature.inputs().stream()
            .filter(port -> Samples.class.isAssignableFrom(port.type()))
            .toList();
    names = variables.stream().map(In::name).toList();
  }

  /** A formula in the names of the ports, and in names that are defined by further formulas. */
  public static Equation of(Signature signature, String text, Map<String, String> definitions) {
    Equation equation = new Equation(signature);
    equation.definitions = definitions;
    equation.formula = equation.parse(text, equation.names);
    return equation;
  }

  /** A formula in the names of the ports. */
  public static Equation of(Signature signature, String text) {
    return of(signature, text, Map.of());
  }

  /** A relation that no formula states. It must be proportional to its first variable. */
  public static Equation scaled(Signature signature, Function<Inputs, Relation> relation) {
    Equation equation = new Equation(signature);
    equation.relation = relation;
    equation.isScaled = true;
    return equation;
  }

  /** A relation that no formula states, and that is linear in none of its variables. */
  public static Equation computed(Signature signature, Relation relation) {
    Equation equation = new Equation(signature);
    equation.relation = in -> relation;
    return equation;
  }

  private Formula parse(String text, List<String> known) {
    Formula parsed = Formula.parse(text, known, definitions);
    if (parsed.names().size() > known.size()) {
      throw new IllegalArgumentException(text + " has names that are not among " + known);
    }
    return parsed;
  }

  /**
   * With a variable on which a relation that is no formula depends as exp(-variable * factor)
   * alone.
   */
  public Equation decaying(String rate, String factor) {
    decays.put(names.indexOf(rate), names.indexOf(factor));
    return this;
  }

  /** With a closed form for a variable that appears more than once, in the output's name. */
  public Equation solving(String variable, String text) {
    inverses.put(variable, text);
    return this;
  }

  /** With a variable of whose several solutions the largest is to be taken. */
  public Equation takingLargest(String variable) {
    solvedForLargest = variable;
    return this;
  }

  /** With the reason why a variable cannot be solved for. */
  public Equation refusing(String variable, String reason) {
    refusals.put(variable, reason);
    return this;
  }

  /** With the reason why it cannot be fitted. */
  public Equation unfittable(String reason) {
    unfittable = reason;
    return this;
  }

  /** With a way to find a rate and one of its partners together, from data along the axis. */
  public Equation pairing(String rate, List<String> partners, Regression regression) {
    pairing = new Pairing(names.indexOf(rate), partners, regression);
    return this;
  }

  /** With a formula of the settings that must not be negative. */
  public Equation requiring(String margin, String message) {
    requirements.add(new Requirement(parse(margin, names), message));
    return this;
  }

  /** With the kind of its result. */
  public Equation giving(Solution kind) {
    outcome = kind;
    return this;
  }

  /** With the kind of some parameters, for the start of a fit. */
  public Equation guessing(Guess kind, String... parameters) {
    Arrays.stream(parameters).forEach(name -> guesses.put(name, kind));
    return this;
  }

  /** With a way to find starts that is quicker than a search. */
  public Equation proposing(Proposer starter) {
    proposer = starter;
    return this;
  }

  /** With parameters that could trade places, and are to start in this order. */
  public Equation ordering(List<String> parameters) {
    ascending = parameters;
    return this;
  }

  /** With the number of starts that a fit is to try. */
  public Equation trying(int count) {
    starts = count;
    return this;
  }

  /** The port that {@link #bundling} adds. */
  public static In<Vector> bundlePort(Quantity list) {
    return In.vector("coefficients", list).optional();
  }

  /** With a port for the lexicon's ordered list of these variables. */
  public Equation bundling(Quantity list, List<String> members) {
    In<Vector> port =
        bundlePort(list)
            .describedAs(members + " as one list of bare numbers, in place of those ports");
    bundle = new Bundle(port, members);
    signature = signature.with(port);
    return this;
  }

  /** Without a variable's port; the relation must do without its value. */
  public Equation without(In<?> port) {
    signature = signature.without(port);
    return this;
  }

  /** The closed form for a variable, in which that variable's number stands for the data. */
  Optional<Formula> inverse(int variable) {
    String text = inverses.get(names.get(variable));
    if (text == null) {
      return formula().flatMap(forward -> forward.solvedFor(variable));
    }
    List<String> known = new ArrayList<>(names);
    known.set(variable, signature.outputs().get(0).name());
    return Optional.of(parse(text, known));
  }

  /** The formula that states it, if one does. */
  Optional<Formula> formula() {
    return Optional.ofNullable(formula);
  }

  Relation relation(Inputs in) {
    return relation != null ? relation.apply(in) : Objects.requireNonNull(formula)::on;
  }

  boolean isLinearIn(long bits) {
    return formula == null ? isScaled && bits == 1 : formula.isLinearIn(bits);
  }
}

package org.perfusionlexicon.models.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.InputException;

/** A parsed formula: arithmetic on named variables, and nothing else. It is immutable. */
public final class Formula {
  private final List<String> names;
  private final List<Tape.Step> steps;

  private Formula(List<String> names, List<Tape.Step> steps) {
    this.names = List.copyOf(names);
    this.steps = steps;
  }

  /**
   * Reads a formula. Its variables are the given names, then its others as they first appear.
   *
   * @throws InputException with the column of a fault
   */
  public static Formula parse(String text, List<String> leading) {
    return parse(text, leading, Map.of());
  }

  /** Parses a formula in which some names stand for other formulas. */
  public static Formula parse(String text, List<String> leading, Map<String, String> definitions) {
    Tape tape = new Tape(List.of());
    List<String> names = new ArrayList<>(leading);
    int result = new Parser(text, tape, names, definitions).parse();
    return new Formula(names, tape.leadingTo(result));
  }

  /** The variables, in the order of their numbers. */
  public List<String> names() {
    return names;
  }

  /** Whether a variable appears in it. */
  public boolean uses(int variable) {
    return uses(steps.size() - 1, variable);
  }

  private boolean uses(int step, int variable) {
    return (steps.get(step).uses() >> variable & 1) != 0;
  }

  /** A new evaluator for so many samples, with exact derivatives. */
  public Law on(int size) {
    return new Evaluator(steps, names.size(), size);
  }

  /** Whether it is a constant plus a multiple of each of these variables, given as bits. */
  public boolean isLinearIn(long variables) {
    for (Tape.Step step : steps) {
      if (step.isLeaf()) {
        continue;
      }
      boolean first = (steps.get(step.first()).uses() & variables) != 0;
      boolean second = (steps.get(step.second()).uses() & variables) != 0;
      boolean linear =
          switch (step.operation()) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> !(first && second);
            case DIVIDE -> !second;
            case ONSET -> !first;
            default -> !first && !second;
          };
      if (!linear) {
        return false;
      }
    }
    return true;
  }

  /**
   * The formula for a variable that appears once, found by undoing the operations around it. In the
   * new formula that variable's number stands for this one's result. Empty if it appears twice or
   * under an operation that is not one to one.
   */
  public Optional<Formula> solvedFor(int variable) {
    Tape tape = new Tape(steps);
    int result = tape.variable(variable);
    Tape.Step step = steps.get(steps.size() - 1);
    while (!step.isLeaf()) {
      boolean first = uses(step.first(), variable);
      int other = first ? step.second() : step.first();
      boolean alone = !uses(other, variable);
      result =
          switch (step.operation()) {
            case ADD -> alone ? tape.apply(Operation.SUBTRACT, result, other) : -1;
            case MULTIPLY -> alone ? tape.apply(Operation.DIVIDE, result, other) : -1;
            case SUBTRACT ->
                !alone
                    ? -1
                    : first
                        ? tape.apply(Operation.ADD, result, other)
                        : tape.apply(Operation.SUBTRACT, other, result);
            case DIVIDE ->
                !alone
                    ? -1
                    : first
                        ? tape.apply(Operation.MULTIPLY, result, other)
                        : tape.apply(Operation.DIVIDE, other, result);
            case NEGATE -> tape.apply(Operation.NEGATE, result);
            case EXP -> tape.apply(Operation.LOG, result);
            case EXPM1 -> tape.apply(Operation.LOG1P, result);
            default -> -1;
          };
      if (result < 0) {
        return Optional.empty();
      }
      step = steps.get(first ? step.first() : step.second());
    }
    return uses(variable)
        ? Optional.of(new Formula(names, tape.leadingTo(result)))
        : Optional.empty();
  }

  /** A new evaluator for the rows of blocks, which may take its logarithms by a series. */
  public RowEvaluator onRows(boolean seriesLogarithm) {
    return new RowEvaluator(steps, seriesLogarithm);
  }

  /**
   * A new evaluator of its derivative, unless that needs an operation which has no rule.
   *
   * @param moving a bit for each variable that moves, all at the rate 1 but for one
   * @param carried that one, whose rate is a further variable, numbered after the others; or -1
   */
  public Optional<RowEvaluator> slopeOnRows(long moving, int carried) {
    return Derivative.of(steps, moving, carried, names.size())
        .map(tape -> new RowEvaluator(tape, true));
  }
}

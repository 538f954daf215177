package org.perfusionlexicon.models.internal.formula;

import java.util.List;
import java.util.Optional;

/** Writes the derivative of a formula as further steps on its tape, by the chain rule. */
final class Derivative {
  private static final int ZERO = -1;
  private static final int UNKNOWN = -2;

  private final Tape tape;
  private final int one;

  private Derivative(List<Tape.Step> steps) {
    tape = new Tape(steps);
    one = tape.number(1);
  }

  /** See {@link Formula#slopeOnRows}. */
  static Optional<List<Tape.Step>> of(List<Tape.Step> steps, long moving, int carried, int rate) {
    Derivative writer = new Derivative(steps);
    int[] slopes = new int[steps.size()];
    for (int k = 0; k < slopes.length; k++) {
      Tape.Step step = steps.get(k);
      if ((step.uses() & moving) == 0) {
        slopes[k] = ZERO;
      } else if (step.isLeaf()) {
        slopes[k] = step.first() == carried ? writer.tape.variable(rate) : writer.one;
      } else {
        Tape.Step operand = steps.get(step.first());
        slopes[k] =
            step.operation() == Operation.LOG && operand.operation() == Operation.DIVIDE
                ? writer.minus(
                    writer.relative(slopes, operand.first()),
                    writer.relative(slopes, operand.second()))
                : writer.slope(step, k, slopes[step.first()], slopes[step.second()]);
      }
      if (slopes[k] == UNKNOWN) {
        return Optional.empty();
      }
    }
    int result = slopes[slopes.length - 1];
    return Optional.of(writer.tape.leadingTo(result == ZERO ? writer.tape.number(0) : result));
  }

  private int slope(Tape.Step step, int value, int ofFirst, int ofSecond) {
    int a = step.first();
    int b = step.second();
    return switch (step.operation()) {
      case ADD -> plus(ofFirst, ofSecond);
      case SUBTRACT -> minus(ofFirst, ofSecond);
      case NEGATE -> minus(ZERO, ofFirst);
      case MULTIPLY -> plus(times(ofFirst, b), times(ofSecond, a));
      case DIVIDE -> times(minus(ofFirst, times(ofSecond, value)), reciprocal(b));
      case EXP -> times(ofFirst, value);
      case LOG -> tape.apply(Operation.DIVIDE, ofFirst, a);
      case SIN -> times(ofFirst, tape.apply(Operation.COS, a));
      case COS -> minus(ZERO, times(ofFirst, tape.apply(Operation.SIN, a)));
      default -> UNKNOWN;
    };
  }

  /**
   * A step's slope over its value. The logarithm of a ratio is cheaper as a difference of these.
   */
  private int relative(int[] slopes, int step) {
    return slopes[step] == ZERO ? ZERO : tape.apply(Operation.DIVIDE, slopes[step], step);
  }

  private int plus(int a, int b) {
    return a == ZERO ? b : b == ZERO ? a : tape.apply(Operation.ADD, a, b);
  }

  private int minus(int a, int b) {
    return b == ZERO ? a : tape.apply(Operation.SUBTRACT, a == ZERO ? tape.number(0) : a, b);
  }

  private int times(int slope, int factor) {
    return slope == ZERO
        ? ZERO
        : slope == one ? factor : tape.apply(Operation.MULTIPLY, slope, factor);
  }

  private int reciprocal(int a) {
    return tape.apply(Operation.DIVIDE, one, a);
  }
}

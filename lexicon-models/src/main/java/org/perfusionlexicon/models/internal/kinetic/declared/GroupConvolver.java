package org.perfusionlexicon.models.internal.kinetic.declared;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.models.internal.formula.Law;
import org.perfusionlexicon.models.internal.kinetic.convolution.AdaptiveTabulator;
import org.perfusionlexicon.models.internal.kinetic.convolution.Coefficient;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.convolution.ExponentialsConvolver;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.convolution.TabulatedFunction;
import org.perfusionlexicon.numerics.Vectors;

/** Convolves one input with one group of a model's terms, as they were last evaluated. */
final class GroupConvolver {
  final Terms.Group group;
  final InputCurve input;
  final int[] impulses;
  final int[] exponentials;

  private final Terms terms;

  /** The index of the delay among the parameters, or -1 if it does not apply to this input. */
  private final int delayIndex;

  private final Exponentials response;
  private final ExponentialsConvolver convolver;
  private final @Nullable ModelFunction shapes;
  private final double[] curve;
  private final double[][] ownRows;
  private final double[][] rows;

  GroupConvolver(Terms terms, Terms.Group group, InputCurve input, int delayIndex) {
    this.terms = terms;
    this.group = group;
    this.input = input;
    this.delayIndex = terms.isDelayed(group) ? delayIndex : -1;
    impulses = group.impulses().stream().mapToInt(Integer::intValue).toArray();
    exponentials = group.exponentials().stream().mapToInt(Integer::intValue).toArray();
    int parameters = terms.parameters.size();
    response = new Exponentials(parameters, exponentials.length, 0);
    convolver = new ExponentialsConvolver(input, exponentials.length);
    shapes =
        group.shapes().isEmpty()
            ? null
            : new TabulatedFunction(
                input, new AdaptiveTabulator(size -> new Shapes(), new double[0]), 1);
    curve = new double[input.size()];
    ownRows = new double[parameters + 1][input.size()];
    rows = new double[parameters + 1][];
  }

  /** How much later the input acts. */
  double delay(double[] parameters) {
    return (delayIndex < 0 ? 0 : parameters[delayIndex])
        + (group.lag() < 0 ? 0 : terms.coefficients[group.lag()]);
  }

  /** The derivative of that by a parameter, by which the terms were last differentiated. */
  double delayBy(int parameter) {
    return (parameter == delayIndex ? 1 : 0)
        + (group.lag() < 0 ? 0 : terms.gradients[parameter][group.lag()]);
  }

  /** Sets a response, whose gradients are by these parameters in turn. */
  void fill(Exponentials target, int[] by) {
    target.impulse().is(sum(terms.coefficients));
    for (int j = 0; j < by.length; j++) {
      target.impulse().by(j, sum(terms.gradients[by[j]]));
    }
    for (int m = 0; m < exponentials.length; m++) {
      int c = exponentials[m];
      Coefficient amplitude = target.amplitude(m).is(terms.coefficients[c]);
      Coefficient rate = target.rate(m).is(terms.coefficients[c + 1]);
      for (int j = 0; j < by.length; j++) {
        amplitude.by(j, terms.gradients[by[j]][c]);
        rate.by(j, terms.gradients[by[j]][c + 1]);
      }
    }
  }

  private double sum(double[] coefficients) {
    double sum = 0;
    for (int c : impulses) {
      sum += coefficients[c];
    }
    return sum;
  }

  /** Adds the group's curve to the values. */
  void add(double[] parameters, double[] values) {
    fill(response, new int[0]);
    convolver.evaluate(response, delay(parameters), curve);
    Vectors.add(1, curve, values);
    if (shapes != null) {
      shapes.evaluate(new double[] {0, delay(parameters)}, curve);
      Vectors.add(1, curve, values);
    }
  }

  /** Adds the curve of a group without shapes, and its derivatives by these parameters. */
  void add(double[] parameters, int[] by, double[] values, double[][] jacobian) {
    fill(response, by);
    boolean shifts = false;
    for (int j : by) {
      shifts |= delayBy(j) != 0;
    }
    int last = rows.length - 1;
    for (int j = 0; j <= last; j++) {
      rows[j] = j < by.length || (j == last && shifts) ? ownRows[j] : new double[0];
    }
    convolver.differentiate(response, delay(parameters), curve, rows);
    Vectors.add(1, curve, values);
    for (int j = 0; j < by.length; j++) {
      Vectors.add(1, rows[j], jacobian[by[j]]);
      if (delayBy(by[j]) != 0) {
        Vectors.add(delayBy(by[j]), rows[last], jacobian[by[j]]);
      }
    }
  }

  /** Whether the curve that was last differentiated has a corner in the AIF's delay. */
  boolean corner(double[] halfJump) {
    return delayIndex >= 0 && convolver.corner(response, halfJump);
  }

  /** The sum of the group's shapes, as a law of time. */
  private final class Shapes implements Law {
    private double[] times = new double[0];

    @Override
    public void set(int variable, double value) {
      Arrays.fill(times, value);
    }

    @Override
    public void set(int variable, double[] series) {
      times = series.clone();
    }

    @Override
    public void evaluate(double[] values) {
      Arrays.fill(values, 0);
      for (int shape : group.shapes()) {
        for (int i = 0; i < values.length; i++) {
          values[i] += terms.shapes.get(shape).applyAsDouble(times[i]);
        }
      }
    }
  }
}

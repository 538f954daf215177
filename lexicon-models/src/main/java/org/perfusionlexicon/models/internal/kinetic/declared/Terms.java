package org.perfusionlexicon.models.internal.kinetic.declared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;

/**
 * The terms that a model states for one compartment. Their weights, amplitudes, rates and lags lie
 * in one array of coefficients, in the order of the model's calls. One thread uses it.
 */
public final class Terms {
  /** A parameter that is bounded by 0 is kept this share of its typical value above it. */
  private static final double LEAST = 1e-9;

  /**
   * The relative step of a difference, and the share of the typical value that it never undercuts.
   */
  private static final double STEP = 1e-7;

  private static final double LEAST_FOR_STEP = 1e-3;

  /**
   * The terms that act on one input after one lag, by the indices of their coefficients.
   *
   * @param lag the index of the lag, or -1 for none
   * @param exponentials the index of each amplitude, which its rate follows
   * @param shapes the index of each among {@link #shapes}
   */
  public record Group(
      In<Curve> input,
      int lag,
      List<Integer> impulses,
      List<Integer> exponentials,
      List<Integer> shapes) {}

  final List<In<?>> parameters;
  final List<DoubleUnaryOperator> shapes = new ArrayList<>();
  final double[] coefficients;

  /** For each parameter that was last asked for, the derivative of each coefficient. */
  final double[][] gradients;

  private final KineticModel model;
  private final String compartment;
  private final ToDoubleFunction<In<Scalar>> settings;
  private final List<Group> groups = new ArrayList<>();
  private final Part whole;
  private final KineticModel.Values values = this::number;
  private final double[] typical;
  private String[] names;
  private double[] numbers;
  private double[] target = new double[16];
  private int count;
  private boolean laidOut;

  /** Lays the terms out at the parameters' typical values. Each setting is read only then. */
  public Terms(
      KineticModel model,
      String compartment,
      List<In<?>> parameters,
      ToDoubleFunction<In<Scalar>> settings) {
    this.model = model;
    this.compartment = compartment;
    this.parameters = parameters;
    this.settings = settings;
    names = parameters.stream().map(In::name).toArray(String[]::new);
    typical = parameters.stream().mapToDouble(port -> port.bounds().typical()).toArray();
    numbers = typical.clone();
    whole = new Part(model.input(), -1, 0, compartment.equals("t"));
    model.respond(values, whole);
    laidOut = true;
    coefficients = new double[count];
    gradients = new double[typical.length][count];
  }

  /** The groups of terms; none if the model does not have the compartment. */
  public List<Group> groups() {
    return groups;
  }

  /** Whether the AIF's delay applies to a group. */
  boolean isDelayed(Group group) {
    return group.input().name().equals(model.input().name());
  }

  /** Fills the coefficients and the shapes. */
  void evaluate(double[] at) {
    for (int j = 0; j < typical.length; j++) {
      double least = LEAST * typical[j];
      numbers[j] = at[j] >= 0 && at[j] < least ? least : at[j];
    }
    respond(coefficients);
  }

  /** Also fills the gradients of these parameters, by differences, which cost little here. */
  void differentiate(double[] at, int[] wanted) {
    evaluate(at);
    for (int j : wanted) {
      double from = numbers[j];
      double step =
          STEP
              * Math.max(
                  Math.abs(from), LEAST_FOR_STEP * (typical[j] == 0 ? 1 : Math.abs(typical[j])));
      numbers[j] = from + step > parameters.get(j).bounds().upper() ? from - step : from + step;
      double perStep = 1 / (numbers[j] - from);
      double[] row = gradients[j];
      respond(row);
      numbers[j] = from;
      for (int c = 0; c < row.length; c++) {
        row[c] = (row[c] - coefficients[c]) * perStep;
      }
    }
  }

  private void respond(double[] into) {
    target = into;
    count = 0;
    shapes.clear();
    model.respond(values, whole);
    if (count != into.length) {
      throw new IllegalStateException(
          model.signature().code()
              + " states other terms for other values; state all, with an amplitude of 0 where need"
              + " be");
    }
  }

  private double number(In<Scalar> port) {
    String name = port.name();
    for (int j = 0; j < names.length; j++) {
      if (names[j].equals(name)) {
        return numbers[j];
      }
    }
    if (laidOut) {
      throw new IllegalStateException(
          model.signature().code() + " reads '" + name + "' only for some values; read it always");
    }
    names = Arrays.copyOf(names, names.length + 1);
    numbers = Arrays.copyOf(numbers, names.length);
    names[names.length - 1] = name;
    numbers[names.length - 1] = settings.applyAsDouble(port);
    return numbers[names.length - 1];
  }

  /** Adds a coefficient, and gives its index. */
  private int put(double coefficient) {
    if (!laidOut && count == target.length) {
      target = Arrays.copyOf(target, 2 * count);
    }
    if (count < target.length) {
      target[count] = coefficient;
    }
    return count++;
  }

  /** Takes the terms for one input, lag and compartment, and drops them unless that is wanted. */
  private final class Part implements KineticModel.Response {
    private final In<Curve> input;
    private final int lag;
    private final double seconds;
    private final boolean wanted;

    Part(In<Curve> input, int lag, double seconds, boolean wanted) {
      this.input = input;
      this.lag = lag;
      this.seconds = seconds;
      this.wanted = wanted;
    }

    private Group group() {
      for (Group group : groups) {
        if (group.input().name().equals(input.name()) && group.lag() == lag) {
          return group;
        }
      }
      groups.add(new Group(input, lag, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
      return groups.get(groups.size() - 1);
    }

    @Override
    public Part impulse(double weight) {
      if (wanted) {
        int index = put(weight);
        if (!laidOut) {
          group().impulses().add(index);
        }
      }
      return this;
    }

    @Override
    public Part exponential(double amplitude, double rate) {
      if (wanted) {
        int index = put(amplitude);
        put(rate);
        if (!laidOut) {
          group().exponentials().add(index);
        }
      }
      return this;
    }

    @Override
    public Part shape(DoubleUnaryOperator ofTime) {
      if (wanted) {
        shapes.add(ofTime);
        if (!laidOut) {
          group().shapes().add(shapes.size() - 1);
        }
      }
      return this;
    }

    @Override
    public Part after(double later) {
      return new Part(input, put(seconds + later), seconds + later, wanted);
    }

    @Override
    public Part to(In<Curve> other) {
      return new Part(other, lag, seconds, wanted);
    }

    @Override
    public Part in(String which) {
      return new Part(input, lag, seconds, which.equals(compartment));
    }
  }
}

package org.perfusionlexicon.models.internal.pointwise;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.formula.Law;
import org.perfusionlexicon.support.ChainSetup;

/** Where the variables of an equation get their values in one use of its model. */
final class Variables {
  final Equation equation;
  final Signature signature;
  final int count;

  /** The number of the variable that runs along the grid; -1 if none does. */
  final int axis;

  /** The numbers of the specialized signature's parameters, in its order. */
  final int[] parameters;

  private final In<?>[] ports;
  private final Unit[] units;
  private final @Nullable Samples[] constants;

  Variables(Equation equation, Setup setup) {
    this.equation = equation;
    signature = specialize(equation, setup);
    count = equation.variables.size();
    ports = equation.variables.toArray(In<?>[]::new);
    units = equation.variables.stream().map(setup::unit).toArray(Unit[]::new);
    parameters =
        signature.parameters().stream().map(In::name).mapToInt(equation.names::indexOf).toArray();
    axis =
        signature.inputs().stream()
            .filter(port -> port.role() == In.Role.AXIS)
            .map(In::name)
            .mapToInt(equation.names::indexOf)
            .findFirst()
            .orElse(-1);
    constants = new Samples[count];
    List<String> present = signature.inputs().stream().map(In::name).toList();
    for (int v = 0; v < count; v++) {
      boolean absent =
          !present.contains(ports[v].name())
              || (!ports[v].isRequired()
                  && ports[v].role() == In.Role.SETTING
                  && !setup.isBound(ports[v]));
      constants[v] = absent ? Scalar.of(Double.NaN) : null;
    }
    Equation.Bundle bundle = equation.bundle;
    if (bundle != null && setup.isBound(bundle.port())) {
      Vector list =
          setup
              .literal(bundle.port())
              .filter(given -> given.size() == bundle.members().size() && given.unit().isPlain())
              .orElseThrow(
                  () ->
                      new InputException(
                          "'coefficients' must be typed as "
                              + bundle.members()
                              + " in bare numbers. For units or maps, use the ports of those"
                              + " names."));
      for (int i = 0; i < list.size(); i++) {
        int v = equation.names.indexOf(bundle.members().get(i));
        constants[v] = inRange(v, Scalar.of(list.get(i), units[v]), "in 'coefficients'");
      }
    }
  }

  /** The signature in one use. */
  static Signature specialize(Equation equation, Setup setup) {
    Signature signature = equation.signature;
    Equation.Bundle bundle = equation.bundle;
    for (In<?> port : equation.signature.parameters()) {
      if (bundle != null
          && setup.isBound(bundle.port())
          && bundle.members().contains(port.name())) {
        if (setup.isGiven(port)) {
          throw new InputException(
              "'" + port.name() + "' is given twice, once in 'coefficients'. Keep one.");
        }
        signature = signature.without(port);
      } else if (setup.target().isPresent() && isSeries(port, setup)) {
        // A fit holds parameters as single numbers, so a known time course becomes a setting.
        In<Samples> setting =
            In.samples(port.name(), port.quantity())
                .within(port.valid().lower(), port.valid().upper())
                .alsoCalled(port.aliases().toArray(String[]::new))
                .describedAs(port.description());
        signature = signature.with(port.unitRule().map(setting::withUnit).orElse(setting));
      } else if (port.quantity().matches(Q.CONCENTRATION)
          && !setup.isBound(port)
          && setup.target().filter(data -> data.gridUnit().fits(Unit.MILLIMOLAR)).isPresent()) {
        // Data over concentration are a calibration series.
        return signature.with(port.axis());
      }
    }
    Unit grid = setup.target().map(Setup.Target::gridUnit).orElse(Unit.UNSTATED);
    for (In<?> port : signature.inputs()) {
      if (port.role() == In.Role.AXIS
          && !setup.isBound(port)
          && grid.isStated()
          && !runsAlong(port, grid)) {
        throw new InputException("it " + needs(port));
      }
    }
    return signature;
  }

  private static boolean isSeries(In<?> port, Setup setup) {
    return setup.isBound(port)
        && !ChainSetup.holdsModel(setup, port)
        && (setup.gridUnit(port).isStated()
            || setup.literal(port.as(Samples.class)).filter(value -> value.size() > 1).isPresent());
  }

  In<?> port(int variable) {
    return ports[variable];
  }

  Unit unit(int variable) {
    return units[variable];
  }

  /** The value of a variable; null for an unknown, or for an axis that the data must supply. */
  @Nullable Samples read(Inputs in, int variable) {
    Samples constant = constants[variable];
    return constant != null ? constant : (Samples) in.find(ports[variable]).orElse(null);
  }

  @Nullable Samples[] read(Inputs in) {
    @Nullable Samples[] values = new Samples[count];
    for (int v = 0; v < count; v++) {
      values[v] = read(in, v);
    }
    return values;
  }

  /** The grid of the data, as the value of the axis. */
  Samples asAxis(Vector grid) {
    if (!runsAlong(ports[axis], grid.unit())) {
      throw missingAxis();
    }
    return inRange(axis, grid, "on the grid of the data");
  }

  private static boolean runsAlong(In<?> axis, Unit grid) {
    Unit wanted = axis.quantity().unit();
    return !wanted.isStated() || grid.fits(wanted);
  }

  InputException missingAxis() {
    return new InputException(signature.code() + " " + needs(ports[axis]));
  }

  private static String needs(In<?> axis) {
    return "needs '"
        + axis.name()
        + "' ("
        + axis.quantity()
        + "). Give it a value, or fit data whose grid holds it, with a unit such as "
        + axis.quantity().unit()
        + ".";
  }

  private Samples inRange(int variable, Samples values, String where) {
    In.Range valid = ports[variable].valid();
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) < valid.lower() || values.get(i) > valid.upper()) {
        throw new InputException(
            "'"
                + ports[variable].name()
                + "' of "
                + signature.code()
                + " cannot be "
                + values.unit().format(values.get(i))
                + ", as it is "
                + where
                + ". Check it and its unit, or give that port a value.");
      }
    }
    return values;
  }

  /** The shape of a result: the fullest among the values, which must agree with it. */
  Samples shape(Samples start, @Nullable Samples[] values) {
    Samples shape = start;
    for (int v = 0; v < count; v++) {
      Samples value = values[v];
      if (value != null && !(value instanceof Scalar)) {
        shape =
            merge(
                shape,
                v == axis && value instanceof Vector grid && !(shape instanceof Curve)
                    ? new Curve(grid, grid)
                    : value,
                ports[v].name());
      }
    }
    return shape;
  }

  Samples merge(Samples shape, Samples value, String name) {
    if (shape.size() == 1 || value.size() == 1) {
      return value.size() > 1 || shape instanceof Scalar ? value : shape;
    }
    if (value.size() != shape.size()) {
      throw new InputException(
          "'"
              + name
              + "' of "
              + signature.code()
              + " has "
              + value.size()
              + " values, but goes with "
              + shape.size()
              + ". Give one value, or one for each.");
    }
    if (shape instanceof Curve first && value instanceof Curve second) {
      for (int i = 0; i < first.size(); i++) {
        if (Math.abs(first.x(i) - second.x(i)) > 1e-6 * Math.abs(first.x(i))) {
          throw new InputException(
              "'"
                  + name
                  + "' of "
                  + signature.code()
                  + " is on another grid than the curve it goes with, from point "
                  + (i + 1)
                  + ". Give both on one grid.");
        }
      }
    }
    return shape instanceof Curve ? shape : value;
  }

  /** Refuses settings that do not go together. */
  void check(@Nullable Samples[] values, int size) {
    for (Equation.Requirement requirement : equation.requirements) {
      Law law = requirement.margin().on(size);
      double[] margins = new double[size];
      load(law, values);
      law.evaluate(margins);
      for (double margin : margins) {
        if (margin < -1e-12) {
          throw new InputException(signature.code() + ": " + requirement.message());
        }
      }
    }
  }

  static void load(Law law, @Nullable Samples[] values) {
    for (int v = 0; v < values.length; v++) {
      Samples value = values[v];
      if (value != null && value.size() == 1) {
        law.set(v, value.get(0));
      } else if (value != null) {
        law.set(v, value.toArray());
      }
    }
  }
}

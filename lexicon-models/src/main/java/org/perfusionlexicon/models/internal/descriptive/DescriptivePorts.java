package org.perfusionlexicon.models.internal.descriptive;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/**
 * Ports whose units follow the curve that is described: the data under inversion, else x and the
 * first amplitude. A bare number is read in those units, so a slope over minutes is per minute.
 */
final class DescriptivePorts {
  static final double UNLIMITED = Double.POSITIVE_INFINITY;
  static final In<Vector> X = In.vector("x", Q.DATA_GRID).alsoCalled("times", Q.TIME.code()).axis();
  static final UnitRule GRID =
      setup ->
          setup.isBound(X)
              ? setup.unit(X)
              : setup.target().map(Setup.Target::gridUnit).orElse(Unit.UNSTATED);
  static final UnitRule TARGET =
      setup -> setup.target().map(Setup.Target::unit).orElse(Unit.UNSTATED);
  static final UnitRule PLAIN = UnitRule.fixed("1");
  static final UnitRule RATE = perGrid(setup -> Unit.UNSTATED);
  static final In<Samples> BAT = free("BAT", Q.BOLUS_ARRIVAL_TIME, GRID);

  private DescriptivePorts() {}

  static In<Samples> free(String name, Quantity quantity, UnitRule unit) {
    return In.samples(name, quantity).withUnit(unit).parameter(-UNLIMITED, UNLIMITED, 1);
  }

  /** A parameter with no Q-code of its own. */
  static In<Samples> free(String name, String description, UnitRule unit) {
    return free(name, Q.OTHER_DESCRIPTIVE, unit).describedAs(description);
  }

  /** A width stays off 0, where the curve has no value. */
  static In<Samples> width(In<Samples> port) {
    return port.within(Double.MIN_VALUE, UNLIMITED).parameter(1e-12, UNLIMITED, 1);
  }

  /** The unit of the data under inversion, else that of a port. */
  static UnitRule dataOr(In<Samples> port) {
    return setup ->
        setup
            .target()
            .map(Setup.Target::unit)
            .filter(Unit::isStated)
            .orElseGet(() -> setup.unit(port));
  }

  static UnitRule perGrid(UnitRule rule) {
    return setup -> combine(rule.apply(setup), "/", GRID.apply(setup));
  }

  static UnitRule timesGrid(UnitRule rule) {
    return setup -> combine(rule.apply(setup), "·", GRID.apply(setup));
  }

  /** Unlike {@link Unit#per}, this keeps the scales. */
  private static Unit combine(Unit left, String operator, Unit right) {
    if (right.isPlain()) {
      return left;
    }
    String over =
        right.toString().chars().allMatch(Character::isLetter)
            ? right.toString()
            : "(" + right + ")";
    if (!left.isStated() || left.equals(Unit.ONE)) {
      return operator.equals("/") ? Unit.parse("1/" + over) : right;
    }
    return Unit.parse(left + operator + over);
  }

  static Out<Curve> curve(UnitRule unit) {
    return Out.curve("curve", Q.DATA).withUnit(unit);
  }
}

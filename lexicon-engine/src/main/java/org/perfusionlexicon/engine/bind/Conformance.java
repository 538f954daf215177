package org.perfusionlexicon.engine.bind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.PortLookup;
import org.perfusionlexicon.support.PortRanges;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;
import org.perfusionlexicon.support.spelling.Spelling;

/** Checks values and wires against the ports that take them. */
public final class Conformance {
  // Other groups are general (data, a maximum, a threshold), so any quantity may stand in for them.
  private static final Pattern PHYSICAL = Pattern.compile("Q\\.(MS|EL|IC|PH)1\\.0\\d\\d");
  private static final List<Set<String>> KIN =
      List.of(
          Set.of("Q.MS1.001", "Q.MS1.002"),
          Set.of("Q.EL1.001", "Q.EL1.002"),
          Set.of("Q.EL1.004", "Q.EL1.005", "Q.EL1.006"),
          Set.of("Q.EL1.007", "Q.EL1.008", "Q.EL1.009", "Q.EL1.010"),
          Set.of("Q.EL1.011", "Q.EL1.012"),
          Set.of("Q.IC1.005", "Q.IC1.006"));
  private static final Map<String, String> BLOOD_TO_PLASMA =
      Map.of("Q.IC1.001", "M.ID1.005", "Q.PH1.001", "M.ID1.003", "Q.PH1.003", "M.ID1.004");

  private Conformance() {}

  /** What was typed, as a value of the port's type and unit, and in its range. */
  public static Value conform(Object typed, In<?> port, Function<In<?>, Unit> expected) {
    if (port.type() == Text.class) {
      return text(typed, port);
    }
    Value value = Shapes.reshape(Literals.parse(typed), port);
    if (value instanceof Parameters given) {
      return members(given, port, expected);
    }
    if (value instanceof Samples samples) {
      Samples stated = stated(samples, port, expected.apply(port));
      PortRanges.checkRange(stated, port);
      return stated;
    }
    return value;
  }

  private static Text text(Object typed, In<?> port) {
    if (typed instanceof Map || typed instanceof List) {
      throw new InputException("'" + port.name() + "' takes text. Put it in quotes.");
    }
    String text = typed.toString();
    return new Text(
        port.choices().isEmpty()
            ? text
            : port.choices().stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException(
                            "'"
                                + port.name()
                                + "' cannot be '"
                                + text
                                + "'. Use one of: "
                                + String.join(", ", port.choices())
                                + ".")));
  }

  /** Given members over the default's, in the order of the port's members. */
  private static Parameters members(Parameters given, In<?> port, Function<In<?>, Unit> expected) {
    if (port.members().isEmpty()) {
      return given;
    }
    Map<String, Scalar> found = new HashMap<>();
    List<String> errors = new ArrayList<>();
    Problem.Rule rule = Problem.Rule.BAD_VALUE;
    for (Parameters layer :
        Stream.concat(
                port.fallback().stream().map(Literals::parse).map(Parameters.class::cast),
                Stream.of(given))
            .toList()) {
      for (int i = 0; i < layer.names().size(); i++) {
        String name = layer.names().get(i);
        try {
          In<Scalar> member =
              PortLookup.find(port.members(), name)
                  .orElseThrow(
                      () ->
                          new Refusal(
                              Problem.Rule.UNKNOWN_NAME,
                              "'"
                                  + port.name()
                                  + "' has no member '"
                                  + name
                                  + "'. "
                                  + Spelling.mend(
                                      name, port.members().stream().map(In::name).toList())
                                  + "."));
          found.put(
              member.name(),
              (Scalar) stated(layer.values().get(i), member, expected.apply(member)));
        } catch (InputException e) {
          errors.add(String.valueOf(e.getMessage()));
          rule = Refusal.ruleOf(e);
        }
      }
    }
    if (!errors.isEmpty()) {
      throw new Refusal(rule, String.join(" ", errors));
    }
    List<String> names = port.members().stream().map(In::name).filter(found::containsKey).toList();
    return new Parameters(
        names, names.stream().map(name -> Objects.requireNonNull(found.get(name))).toList());
  }

  private static Samples stated(Samples samples, In<?> port, Unit expected) {
    Samples value = samples;
    if (value instanceof Curve curve) {
      Unit gridUnit = port.gridQuantity().unit();
      checkUnit(curve.grid().unit(), gridUnit, "the grid of '" + port.name() + "'");
      value =
          curve.grid().unit().isStated()
              ? curve
              : new Curve(curve.data(), Vector.of(curve.grid().toArray(), gridUnit));
    }
    if (value.unit().isStated()) {
      checkUnit(value.unit(), expected, PortRanges.label(port));
      return value;
    }
    // A curve's halves are Data and Data grid, whose units vary; and an infinite bound has every
    // unit.
    boolean mayBeBare =
        expected.isPlain()
            || !port.quantity().unit().isStated()
            || value instanceof Curve
            || Double.isInfinite(value.get(0));
    if (!mayBeBare) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          PortRanges.label(port)
              + " needs a unit. Write it like \""
              + value
              + " "
              + expected
              + "\", with the unit you mean.");
    }
    return value.withValues(
        Arrays.stream(value.toArray()).map(expected::toCoherent).toArray(), expected);
  }

  private static void checkUnit(Unit given, Unit expected, String what) {
    if (given.isStated() && expected.isStated() && !given.fits(expected)) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          what
              + " is in "
              + given
              + ", which is not a unit of it. Give it in "
              + (expected.isPlain() ? "plain numbers" : expected + " or a like unit")
              + ".");
    }
  }

  /** Refuses a wire of the wrong quantity, unit or type. */
  static void checkWire(Wire wire, In<?> port, Unit expected) {
    Quantity given = wire.quantity();
    Quantity wanted = port.quantity();
    boolean comparable =
        PHYSICAL.matcher(given.code()).matches() && PHYSICAL.matcher(wanted.code()).matches();
    boolean kin =
        !given.code().equals(wanted.code())
            && KIN.stream()
                .anyMatch(set -> set.contains(given.code()) && set.contains(wanted.code()));
    if (comparable && !kin && !PortLookup.takes(port, given)) {
      String cause =
          PortRanges.label(port)
              + " cannot take $"
              + wire.name()
              + ", which is "
              + given
              + " ("
              + given.name()
              + "). ";
      throw isBloodFor(given, wanted)
          ? new Refusal(Problem.Rule.BLOOD_FOR_PLASMA, cause + conversion(given))
          : new Refusal(Problem.Rule.WRONG_QUANTITY, cause + "Bind a value of " + wanted + ".");
    }
    if (Shapes.wantsGrid(port) && wire.gridUnit().isStated()) {
      return;
    }
    if (port.type() != Mask.class) {
      checkUnit(wire.unit(), expected, PortRanges.label(port) + ", from $" + wire.name() + ",");
    }
    checkUnit(wire.gridUnit(), port.gridQuantity().unit(), "the grid of $" + wire.name());
    if (wire.type() == Scalar.class && port.type() == Curve.class) {
      throw new InputException(
          PortRanges.label(port)
              + " takes a curve, but $"
              + wire.name()
              + " has one number for each voxel. Give a series.");
    }
  }

  /** Whether the first is the blood counterpart of the second, which is of plasma. */
  public static boolean isBloodFor(Quantity given, Quantity wanted) {
    return (given.code().equals(wanted.code())
            && BLOOD_TO_PLASMA.containsKey(given.code())
            && given.compartment().endsWith("b")
            && wanted.compartment().endsWith("p"))
        || (given.matches(Q.BLOOD_FLOW) && wanted.matches(Q.PLASMA_FLOW));
  }

  static String conversion(Quantity blood) {
    return "Blood is not plasma: convert it with "
        + BLOOD_TO_PLASMA.get(blood.code())
        + " and a haematocrit.";
  }
}

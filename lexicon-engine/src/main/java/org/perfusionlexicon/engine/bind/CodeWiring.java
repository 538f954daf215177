package org.perfusionlexicon.engine.bind;

import java.util.List;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/** Wires an unbound port to the one value in scope with its Q-code, or says why it cannot. */
record CodeWiring(Scope scope) {
  /**
   * The values in scope with the port's Q-code; those of its very compartment, if there are any.
   */
  List<Wire> inScope(In<?> port) {
    if (port.quantity().code().endsWith(".999")) {
      return List.of();
    }
    List<Wire> matching =
        scope.wires().stream().filter(wire -> wire.quantity().matches(port.quantity())).toList();
    // A concentration of no stated compartment is not guessed to be the artery's.
    return port.quantity().compartment().isEmpty()
        ? matching
        : matching.stream()
            .filter(wire -> wire.quantity().compartment().equals(port.quantity().compartment()))
            .toList();
  }

  Refusal unbound(In<?> port, String needs) {
    List<Wire> all = scope.wires();
    List<Wire> matching = inScope(port);
    if (matching.size() > 1) {
      return new Refusal(
          Problem.Rule.AMBIGUOUS_INPUT,
          needs
              + ", and several values have that code: "
              + listed(matching)
              + ". Name the one you mean.");
    }
    return all.stream()
        .filter(
            wire ->
                Conformance.isBloodFor(wire.quantity(), port.quantity())
                    && isOfSameVessel(wire.quantity(), port.quantity()))
        .findFirst()
        .map(
            blood ->
                new Refusal(
                    Problem.Rule.BLOOD_FOR_PLASMA,
                    needs
                        + ", but there is only "
                        + listed(List.of(blood))
                        + ". "
                        + Conformance.conversion(blood.quantity())))
        .orElseGet(
            () ->
                new Refusal(
                    Problem.Rule.MISSING_INPUT,
                    port.name(),
                    needs
                        + (all.isEmpty() || !matching.isEmpty()
                            ? ""
                            : ", and none of these has that code: " + listed(all))
                        + ". Give it a value."));
  }

  /** An artery's blood is no answer to a vein's plasma, whatever the haematocrit. */
  private static boolean isOfSameVessel(Quantity given, Quantity wanted) {
    return !given.compartment().contains(",")
        || !wanted.compartment().contains(",")
        || given.compartment().charAt(0) == wanted.compartment().charAt(0);
  }

  private static String listed(List<Wire> wires) {
    return wires.stream()
        .map(wire -> "$" + wire.name() + " (" + wire.quantity() + ")")
        .collect(Collectors.joining(", "));
  }
}

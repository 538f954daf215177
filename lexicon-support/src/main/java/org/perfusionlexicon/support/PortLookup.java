package org.perfusionlexicon.support;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Quantity;

/** Finds the port that a name or a Q-code addresses. */
public final class PortLookup {
  private PortLookup() {}

  /**
   * The input or method that a key addresses: by name or alias, else the first with that Q-code.
   */
  public static <P extends Port> Optional<P> find(List<P> ports, String key) {
    List<P> inputs = ports.stream().filter(port -> !(port instanceof Out)).toList();
    Optional<P> named =
        inputs.stream()
            .filter(port -> port.name().equals(key))
            .findFirst()
            .or(
                () ->
                    inputs.stream()
                        .filter(port -> port instanceof In<?> in && in.aliases().contains(key))
                        .findFirst());
    if (named.isPresent() || !key.matches("Q\\.\\w+\\.\\d{3}.*|M\\.GF1\\.001")) {
      return named;
    }
    if (key.startsWith("M")) {
      return inputs.stream()
          .filter(port -> port instanceof MethodPort && port.name().equals("model"))
          .findFirst();
    }
    Quantity wanted;
    try {
      wanted = Quantity.of(key);
    } catch (InputException notAQuantity) {
      return Optional.empty();
    }
    List<P> matching =
        inputs.stream().filter(port -> port instanceof In<?> in && takes(in, wanted)).toList();
    List<P> exact =
        matching.stream()
            .filter(port -> ((In<?>) port).quantity().compartment().equals(wanted.compartment()))
            .toList();
    List<P> found = exact.isEmpty() ? matching : exact;
    if (found.size() > 1) {
      throw new Refusal(
          Problem.Rule.AMBIGUOUS_INPUT,
          key
              + " could be "
              + found.stream().map(Port::name).collect(Collectors.joining(" or "))
              + ". Use the port's name.");
    }
    return found.stream().findFirst();
  }

  /** Whether a port is for this quantity, by its own Q-code or an alias. */
  public static boolean takes(In<?> port, Quantity quantity) {
    return port.quantity().matches(quantity)
        || port.aliases().stream()
            .anyMatch(alias -> alias.startsWith("Q.") && Quantity.of(alias).matches(quantity));
  }
}

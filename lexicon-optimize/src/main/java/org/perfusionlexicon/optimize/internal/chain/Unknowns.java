package org.perfusionlexicon.optimize.internal.chain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.ChainSetup;

/** The unknowns of some models and of the models at their ports. Those of one name are one. */
public final class Unknowns {
  /** A free parameter of one model, and the name of the unknown that it stands for. */
  private record Use(String name, In<?> port, Setup model) {
    /** The use that best says what the unknown is has the highest rank. */
    int rank() {
      return (isBare() ? 0 : 2) + (name.equals(port.name()) ? 1 : 0);
    }

    /** A formula's parameter, for one, is a number of no stated quantity. */
    boolean isBare() {
      return port.quantity().code().endsWith(".999");
    }
  }

  private Unknowns() {}

  /** Whether a model stands alone, so that its unknowns are simply its free parameters. */
  public static boolean areOwn(Setup model) {
    return ChainSetup.chainedPorts(model).isEmpty()
        && uses(model).allMatch(use -> use.name().equals(use.port().name()));
  }

  /** The unknowns as parameter ports, those of the innermost models first. */
  public static List<In<Scalar>> of(List<Setup> models) {
    Map<String, Use> byName = new LinkedHashMap<>();
    models.stream()
        .flatMap(Unknowns::uses)
        .forEach(use -> byName.merge(use.name(), use, Unknowns::shared));
    return byName.values().stream().map(Unknowns::port).toList();
  }

  /** A model and every model at its ports, the innermost first. */
  public static Stream<Setup> links(Setup model) {
    return Stream.concat(
        ChainSetup.chainedPorts(model).stream()
            .flatMap(port -> links(model.method(Link.modelAt(port)))),
        Stream.of(model));
  }

  static String nameOf(In<?> port, Setup model) {
    return model instanceof ChainSetup chain ? chain.unknownName(port) : port.name();
  }

  private static Stream<Use> uses(Setup outermost) {
    return links(outermost)
        .flatMap(
            model ->
                model.signature().parameters().stream()
                    .filter(model::isFree)
                    .map(port -> new Use(nameOf(port, model), port, model)));
  }

  private static Use shared(Use first, Use second) {
    Unit one = first.model().unit(first.port());
    Unit other = second.model().unit(second.port());
    boolean byChance =
        first.rank() == 3
            && second.rank() == 3
            && !first.port().quantity().matches(second.port().quantity());
    if (byChance || (one.isStated() && other.isStated() && !one.fits(other))) {
      throw new InputException(
          "'%s' is an unknown of both %s and %s, but not the same quantity. Give one of them another name, with 'fit as NAME'."
              .formatted(
                  first.name(),
                  first.model().signature().code(),
                  second.model().signature().code()));
    }
    return second.rank() > first.rank() ? second : first;
  }

  private static In<Scalar> port(Use use) {
    In<?> port = use.port();
    if (use.name().equals(port.name())) {
      return port.as(Scalar.class);
    }
    Unit unit = use.model().unit(port);
    return In.scalar(use.name(), port.quantity())
        .withUnit(any -> unit)
        .within(port.valid().lower(), port.valid().upper())
        .parameter(port.bounds().lower(), port.bounds().upper(), port.bounds().typical());
  }
}

package org.perfusionlexicon.engine.bind;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.support.PortLookup;

/** Joins a curve that is given as two lists, by Q.GE1.002 and Q.GE1.001, into one argument. */
public final class CurveArguments {
  private static final Set<Class<?>> CURVE_TYPES = Set.of(Curve.class, Samples.class, Image.class);

  private CurveArguments() {}

  /** Whether a key names one half of a curve. */
  public static boolean isHalf(String key) {
    return key.equals("Q.GE1.002") || isGrid(key);
  }

  private static boolean isGrid(String key) {
    return key.equals("Q.GE1.001") || key.equals("Q.GE1.004") || key.equals("grid");
  }

  static List<Call.Argument> joined(List<Call.Argument> arguments, Signature signature) {
    List<Port> ports = signature.ports();
    Optional<Call.Argument> grid =
        arguments.stream()
            .filter(a -> isGrid(a.key()) && PortLookup.find(ports, a.key()).isEmpty())
            .findFirst();
    Optional<In<?>> port =
        signature.inputs().stream()
            .filter(in -> CURVE_TYPES.contains(in.type()))
            .min(Comparator.comparing(in -> !in.quantity().matches(Q.DATA)));
    if (port.isEmpty()) {
      return arguments;
    }
    String name = port.get().name();
    Optional<Call.Argument> data =
        arguments.stream()
            .filter(
                a ->
                    a.key().equals("Q.GE1.002")
                        || a.key().equals(name)
                        || a.key().equals(port.get().quantity().toString()))
            .findFirst();
    if (data.isEmpty()
        || data.get().value() instanceof Wire
        || (data.get().value() instanceof Call.Located && grid.isPresent())
        || (grid.isEmpty() && !data.get().key().equals("Q.GE1.002"))) {
      return arguments;
    }
    Object curve =
        grid.isEmpty()
            ? data.get().value()
            : Map.of("data", data.get().value(), "grid", grid.get().value());
    List<Call.Argument> joined = new ArrayList<>(arguments);
    grid.ifPresent(joined::remove);
    joined.set(joined.indexOf(data.get()), new Call.Argument(name, curve, data.get().place()));
    return joined;
  }
}

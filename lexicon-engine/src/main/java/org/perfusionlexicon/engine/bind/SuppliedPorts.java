package org.perfusionlexicon.engine.bind;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.engine.bind.Binding.Origin;
import org.perfusionlexicon.support.Place;

/** Works out what a node hands down to the method at one of its ports. */
record SuppliedPorts(Node node, Binder.Inherited inherited) {
  Binder.Inherited inheritedBy(MethodPort<?> port) {
    Map<String, Binding> supplies = new HashMap<>(inherited.supplies());
    // What this process has a port for ends here, unless it passes it on.
    supplies.keySet().removeAll(PortBinder.names(node.signature()));
    port.supplies()
        .forEach(
            (name, from) -> {
              if (from instanceof Out<?> out) {
                supplies.put(
                    name,
                    new Binding(
                        new Binding.Handed(name, node, out),
                        Origin.SUPPLIED,
                        node.place(),
                        from.name()));
              } else {
                node.binding(from)
                    .ifPresent(
                        own ->
                            supplies.put(
                                name,
                                new Binding(
                                    own.source(), Origin.SUPPLIED, own.place(), from.name())));
              }
            });
    if (port.invertedAgainst().isPresent()) {
      supplyStaticParameters(supplies);
    }
    Supplier<Setup.Target> target =
        port.invertedAgainst()
            .<Supplier<Setup.Target>>map(
                data ->
                    () ->
                        new Setup.Target(node.quantity(data), node.unit(data), node.gridUnit(data)))
            .orElse(null);
    return new Binder.Inherited(supplies, target, inherited.depth() + 1);
  }

  /** An inversion's static parameters are values for its model's ports, by name or Q-code. */
  private void supplyStaticParameters(Map<String, Binding> supplies) {
    for (In<?> port : node.signature().inputs()) {
      boolean isStatic =
          port.quantity().matches(Q.STATIC_PARAMETERS)
              || port.quantity().matches(Q.ANALYTICAL_STATIC_PARAMETERS);
      if (isStatic && node.literal(port).orElse(null) instanceof Parameters given) {
        Place place = node.binding(port).orElseThrow().place();
        for (int i = 0; i < given.names().size(); i++) {
          supplies.put(
              given.names().get(i),
              new Binding(
                  new Binding.Constant(given.values().get(i)),
                  Origin.SUPPLIED,
                  place,
                  port.name()));
        }
      }
    }
  }
}

package org.perfusionlexicon.engine.bind;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.PortRanges;
import org.perfusionlexicon.support.Refusal;

/** Binds a model at a value port of another model, whose prediction is then that port's value. */
record ChainBinder(Binder binder, Node node, Binder.Inherited inherited) {
  private static final String WRAPPER = "M.GF1.001";

  /** Whether an argument is a method, and this node a model that can take it at the port. */
  boolean takes(Object given, In<?> port) {
    return (given instanceof Call || given instanceof Process)
        && node.process() instanceof Model
        && Samples.class.isAssignableFrom(port.type());
  }

  /** The bound model; empty after a problem has been reported. */
  Optional<Node> bind(Object given, In<?> port) {
    MethodPort<Model> link = MethodPort.of(port.name(), Model.class, "M");
    Binder.Inherited below = new SuppliedPorts(node, inherited).inheritedBy(link);
    Optional<Node> model =
        binder.bindMethod(
            unwrapped(given instanceof Call call ? call : Call.of(given)),
            link,
            node.signature().code(),
            new Binder.Inherited(below.supplies(), target(port), below.depth()));
    model.ifPresent(inner -> requireFit(inner, port));
    return model;
  }

  /** In an inversion the inner model is solved too, against what the port takes. */
  private @Nullable Supplier<Setup.Target> target(In<?> port) {
    Supplier<Setup.Target> outer = inherited.target();
    return outer == null
        ? null
        : () ->
            new Setup.Target(
                port.quantity(),
                node.expectedUnit(port),
                port.type() == Curve.class ? port.gridQuantity().unit() : outer.get().gridUnit());
  }

  private void requireFit(Node inner, In<?> port) {
    Out<?> result = inner.signature().outputs().get(0);
    Wire wire =
        new Wire(
            "", -1, -1, result.quantity(), result.type(), inner.unit(result), Unit.UNSTATED, null);
    try {
      Conformance.checkWire(wire, port, node.expectedUnit(port));
    } catch (InputException e) {
      throw new Refusal(
          Refusal.ruleOf(e),
          "%s cannot take %s, which gives %s (%s). Give it a model of %s, whose own port may take this one."
              .formatted(
                  PortRanges.label(port),
                  inner.signature().code(),
                  result.quantity().name(),
                  result.quantity(),
                  port.quantity().name()));
    }
  }

  /** The model that M.GF1.001 selects, since the wrapper adds nothing; any other call as it is. */
  static Call unwrapped(Call call) {
    if (!WRAPPER.equals(call.process()) || call.arguments().size() != 1) {
      return call;
    }
    Call.Argument model = call.arguments().get(0);
    if (!model.key().equals("model") && !model.key().equals(WRAPPER)) {
      return call;
    }
    return unwrapped(
        model.value() instanceof Call inner
            ? inner
            : new Call(model.value(), model.place(), List.of()));
  }

  /**
   * The port for an argument that addresses a method port. A model that the method port cannot take
   * goes to an input that is also called by its name, where there is one.
   */
  Port route(Port addressed, Object given) {
    if (!(addressed instanceof MethodPort<?> method) || !(given instanceof Call call)) {
      return addressed;
    }
    return node.signature().inputs().stream()
        .filter(port -> port.aliases().contains(method.name()) && !binder.fits(call, method))
        .<Port>map(port -> port)
        .findFirst()
        .orElse(addressed);
  }
}

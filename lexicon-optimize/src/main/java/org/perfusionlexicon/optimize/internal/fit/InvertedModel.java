package org.perfusionlexicon.optimize.internal.fit;

import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.optimize.internal.chain.Unknowns;
import org.perfusionlexicon.support.PortLookup;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;
import org.perfusionlexicon.support.spelling.Spelling;

/** What the two kinds of inversion ask of the model they are set up with. */
final class InvertedModel {
  private InvertedModel() {}

  /** The parameters that are left free, in order. */
  static List<In<?>> unknowns(Setup model) {
    return model.signature().parameters().stream().filter(model::isFree).toList();
  }

  /**
   * The port for the data, now of the quantity and unit that the model predicts, so that the binder
   * holds them to it.
   */
  static <T extends Value> In<T> dataPort(In<T> general, Setup setup, Setup model) {
    Out<?> prediction = model.signature().outputs().get(0);
    Unit unit = model.unit(prediction);
    Unit given = setup.unit(general);
    String code = model.signature().code();
    if (given.isStated() && unit.isStated() && !given.fits(unit)) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          "the data are in "
              + given
              + ", but "
              + code
              + " predicts "
              + prediction.quantity().name()
              + " ("
              + prediction.quantity()
              + ") in "
              + unit
              + ". Convert the data first, or choose another model.");
    }
    In<T> port =
        In.samples(general.name(), prediction.quantity())
            .as(general.type())
            .alsoCalled(Q.DATA.code())
            .withUnit(any -> unit)
            .describedAs(general.description());
    Optional<In<?>> axis =
        model.signature().inputs().stream()
            .filter(input -> input.role() == In.Role.AXIS)
            .findFirst();
    if (axis.isEmpty() || model.isBound(axis.get())) {
      return port;
    }
    Unit along = axis.get().quantity().unit();
    // The binder reads a bare typed grid in the axis's unit, but a computed one would pass as
    // coherent.
    if (general.type() == Curve.class
        && setup.isBound(general)
        && setup.literal(general).isEmpty()
        && !setup.gridUnit(general).isStated()
        && along.toCoherent(1) != 1) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          "the grid of the data has no unit, but "
              + code
              + " runs along '"
              + axis.get().name()
              + "'. State the grid's unit, such as "
              + along
              + ".");
    }
    return port.over(axis.get().quantity());
  }

  /**
   * Refuses static parameters that did not reach the model, to whose ports the binder supplies
   * them.
   */
  static void checkStatic(In<Parameters> port, Setup setup, Setup outermost) {
    if (!setup.isBound(port)) {
      return;
    }
    Parameters given =
        setup
            .literal(port)
            .orElseThrow(
                () ->
                    new InputException(
                        "'static' takes typed numbers only. Bind a computed value or a map to the"
                            + " model's own port."));
    for (int i = 0; i < given.names().size(); i++) {
      String name = given.names().get(i);
      // Of chained models, the outermost that has the port takes the value.
      Setup model =
          Unknowns.links(outermost)
              .filter(link -> PortLookup.find(link.signature().inputs(), name).isPresent())
              .reduce((inner, outer) -> outer)
              .orElse(outermost);
      List<In<?>> inputs = model.signature().inputs();
      In<?> target =
          PortLookup.find(inputs, name)
              .orElseThrow(
                  () ->
                      new Refusal(
                          Problem.Rule.UNKNOWN_NAME,
                          "'static' names '"
                              + name
                              + "', which "
                              + model.signature().code()
                              + " does not have. "
                              + Spelling.mend(name, inputs.stream().map(In::name).toList())
                              + "."));
      Scalar value = given.values().get(i);
      boolean reached =
          model
              .literal(target.as(Value.class))
              .filter(
                  held ->
                      held instanceof Samples number
                          && number.size() == 1
                          && number.get(0)
                              == (value.unit().isStated()
                                  ? value.value()
                                  : number.unit().toCoherent(value.value())))
              .isPresent();
      if (!reached) {
        throw new InputException(
            "'static' cannot set '"
                + name
                + "' of "
                + model.signature().code()
                + ". Give it once, at the model's own port '"
                + target.name()
                + "'.");
      }
    }
  }
}

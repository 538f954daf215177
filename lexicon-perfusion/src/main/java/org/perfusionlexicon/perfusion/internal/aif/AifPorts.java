package org.perfusionlexicon.perfusion.internal.aif;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/**
 * The ports that the AIF processes share. In DSC a change of relaxation rate stands in for
 * concentration.
 */
final class AifPorts {
  /** A concentration that may be on any scale. */
  static final Quantity AMOUNT =
      new Quantity(Q.CONCENTRATION.code(), "", Q.CONCENTRATION.name(), Unit.UNSTATED);

  static final Quantity BLOOD = Q.CONCENTRATION.in("a,b");
  static final Quantity PLASMA = Q.CONCENTRATION.in("a,p");

  static final In<Image> SERIES = curve("concentration").as(Image.class).allowingMissing();
  static final In<Mask> MASK = In.mask("mask", Q.BINARY_AIF_MASK).alsoCalled("Q.SE1.001");
  static final Out<Curve> AIF = Out.curve("aif", BLOOD);

  private AifPorts() {}

  /** A time curve of concentration, or of what stands in for it. */
  static In<Curve> curve(String name) {
    return In.curve(name, AMOUNT)
        .over(Q.TIME)
        .alsoCalled(
            "Q.EL1.003",
            "Q.EL1.004",
            "Q.EL1.006",
            "Q.EL1.007",
            "Q.EL1.009",
            "Q.MS1.003",
            "Q.MS1.004");
  }

  /**
   * The AIF measured from a port: on its scale, and of whole blood unless the port's value is of
   * plasma.
   */
  static Out<Curve> aifFrom(In<?> source, Setup setup) {
    Quantity given = setup.quantity(source);
    boolean standIn = !given.matches(Q.CONCENTRATION) && source.aliases().contains(given.code());
    Quantity quantity =
        (standIn ? given : Q.CONCENTRATION).in(given.compartment().endsWith("p") ? "a,p" : "a,b");
    return AIF.withQuantity(quantity).withUnit(UnitRule.unitOf(source));
  }

  /** The frame times of a series. */
  static Vector times(Image series) {
    return Grids.requireAscending(
        series
            .grid()
            .orElseThrow(
                () ->
                    new InputException(
                        "'concentration' has no frame times. Give a series with its times"
                            + " (Q.GE1.004, or dt or times).")),
        "'concentration'");
  }
}

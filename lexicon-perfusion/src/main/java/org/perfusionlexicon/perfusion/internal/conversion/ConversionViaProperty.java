package org.perfusionlexicon.perfusion.internal.conversion;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.perfusion.internal.inversion.RowInversion;
import org.perfusionlexicon.support.Differentiable;

/** P.SC2.002 (conversion): signal to an electromagnetic property, and that to concentration. */
final class ConversionViaProperty implements Process, Differentiable {
  private static final In<Samples> SIGNAL = SignalInversion.SIGNAL.optional();
  private static final MethodPort<Process> TO_PROPERTY =
      MethodPort.of("to_property", Process.class, "P.SE1")
          .orElse("P.SE1.001")
          .supplying("signal", SIGNAL)
          .describedAs("conversion of signal to an electromagnetic property");
  private static final Out<Samples> PROPERTY =
      Out.samples(PropertyToConcentration.PROPERTY.name(), Q.DATA)
          .withUnit(setup -> setup.method(TO_PROPERTY).unit(property(setup)));
  private static final MethodPort<Process> TO_CONCENTRATION =
      MethodPort.of("to_concentration", Process.class, "P.EC1")
          .orElse("P.EC1.001")
          .supplying(PROPERTY.name(), PROPERTY)
          .describedAs("conversion of that property to concentration");

  @Override
  public Signature signature() {
    return Signature.of(
            "P.SC2.002/conversion",
            SIGNAL,
            SignalToProperty.LOGARITHM,
            TO_PROPERTY,
            TO_CONCENTRATION,
            ConvertSignal.CONCENTRATION)
        .describedAs(
            "Converts the signal to R1, R2, R2* or susceptibility, and hands that to a second"
                + " method for the concentration.")
        .departing(ConvertSignal.PRINTED_TWICE);
  }

  @Override
  public Signature specialize(Setup setup) {
    // All relaxation rates share a unit, so only their codes show that the two models disagree.
    Quantity given = property(setup).quantity();
    Setup second = setup.method(TO_CONCENTRATION);
    for (MethodPort<?> port : second.signature().methods()) {
      if (port.invertedAgainst().isPresent() && second.isBound(port)) {
        Signature model = second.method(port).signature();
        Quantity taken = model.outputs().get(0).quantity();
        if (!model.isUnlisted()
            && !given.code().contains(".999")
            && !taken.code().equals(given.code())) {
          throw new InputException(
              "'to_property' gives "
                  + given.name()
                  + ", but "
                  + model.code()
                  + " is a model of "
                  + taken.name()
                  + ". Choose two models of the same property.");
        }
      }
    }
    return signature();
  }

  private static Out<?> property(Setup setup) {
    return setup.method(TO_PROPERTY).signature().outputs().get(0);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Results property = in.method(TO_PROPERTY).run();
    if (out.inherit(property)) {
      Results converted = in.method(TO_CONCENTRATION).with(PROPERTY.name(), property.main()).run();
      if (out.inherit(converted)) {
        out.set(ConvertSignal.CONCENTRATION, (Samples) converted.main());
      }
    }
  }

  @Override
  public void runBlock(Block block) {
    inRows(block)
        .ifPresentOrElse(
            rows -> rows.run(this, block, ConvertSignal.CONCENTRATION),
            () -> Process.super.runBlock(block));
  }

  @Override
  public Optional<double[][]> slopes(Block block, BiPredicate<Setup, In<?>> takes) {
    return inRows(block).flatMap(rows -> rows.slopes(takes));
  }

  private static Optional<RowInversion> inRows(Block block) {
    return block.in(0).method(TO_PROPERTY).process() instanceof SignalToProperty
            && block.in(0).method(TO_CONCENTRATION).process() instanceof PropertyToConcentration
        ? RowInversion.of(
            List.of(block.method(TO_PROPERTY), block.method(TO_CONCENTRATION)),
            block.in(0).text(SignalToProperty.LOGARITHM).equals("series"))
        : Optional.empty();
  }
}

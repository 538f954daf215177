package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Optional;
import java.util.stream.Stream;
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
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/** A population model at given times, or a table. It is of blood or plasma as its source is. */
final class LiteratureAif implements Process {
  private static final In<Vector> TIMES =
      In.vector("times", Q.TIME)
          .axis()
          .optional()
          .describedAs("times to sample at; a table may keep its own");
  private static final In<Curve> TABLE =
      AifPorts.curve("table").optional().describedAs("published curve");
  private static final In<Text> COMPARTMENT =
      In.choice("compartment", Q.OTHER_AIF, "blood", "plasma")
          .optional()
          .describedAs("what a table is of, if its quantity does not say");
  private static final MethodPort<Process> MODEL =
      MethodPort.of("model", Process.class, "M.IC2").optional().supplying("times", TIMES);

  @Override
  public Signature signature() {
    return Signature.of("P.AE2.001", TIMES, TABLE, COMPARTMENT, MODEL, AifPorts.AIF)
        .describedAs(
            "A population model at the given times, or a table, interpolated linearly if times are"
                + " given. It is of blood or plasma as its source is.")
        .departing("No inputs are printed: it needs a model with times, or a table.");
  }

  @Override
  public Signature specialize(Setup setup) {
    if (setup.isBound(MODEL) == setup.isBound(TABLE)) {
      throw new InputException("it needs one source. Give either 'model' (of M.IC2) or 'table'.");
    }
    Quantity source =
        setup.isBound(MODEL)
            ? setup.method(MODEL).signature().outputs().get(0).quantity()
            : setup.quantity(TABLE);
    Optional<String> own =
        Stream.of("blood", "plasma")
            .filter(word -> source.compartment().endsWith(word.substring(0, 1)))
            .findFirst();
    Optional<String> stated = setup.literal(COMPARTMENT).map(Text::text);
    if (own.isPresent() && stated.isPresent() && !own.equals(stated)) {
      throw new InputException(
          "'compartment' is "
              + stated.get()
              + " but the source is of "
              + own.get()
              + ". Leave 'compartment' out, and convert with M.ID1.005.");
    }
    String compartment =
        own.or(() -> stated)
            .orElseThrow(
                () ->
                    new InputException(
                        "the source may be of blood or of plasma. Set 'compartment' to one of"
                            + " them."));
    Out<Curve> aif = setup.isBound(TABLE) ? AifPorts.aifFrom(TABLE, setup) : AifPorts.AIF;
    return signature()
        .with(
            aif.withQuantity(aif.quantity().in(compartment.equals("blood") ? "a,b" : "a,p"))
                .withUnit(aif.unitRule()));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Optional<Curve> table = in.find(TABLE);
    if (table.isPresent()) {
      Grids.requireAscending(table.get().grid(), "'table'");
      out.set(
          AifPorts.AIF,
          in.find(TIMES)
              .map(times -> Resampling.onto(times, table.get(), "'table'"))
              .orElse(table.get()));
      return;
    }
    Results results = in.method(MODEL).run();
    if (out.inherit(results)) {
      Samples values = (Samples) results.main();
      out.set(
          AifPorts.AIF,
          values.toArray(),
          values instanceof Curve curve ? curve.grid() : in.get(TIMES));
    }
  }
}

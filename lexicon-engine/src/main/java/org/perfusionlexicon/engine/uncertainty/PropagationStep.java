package org.perfusionlexicon.engine.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;

/** G.US1.999/propagation: the ports of the step that {@link Propagation} computes. */
final class PropagationStep implements Process {
  static final String REFERENCE =
      "The law of propagation of uncertainty, in JCGM 100:2008, Guide to the expression of"
          + " uncertainty in measurement.";

  /** The share of an error that comes from residuals which the sources do not explain. */
  static final String MISFIT = "misfit";

  private static final String CODE = "G.US1.999/propagation";
  private static final Quantity SHARE =
      Q.OTHER_STATISTIC.unlisted("share", "Share of variance", "%");
  private static final List<In<Value>> VALUES =
      List.of(
          value("value").describedAs("a step's number or named numbers, whose error is wanted"),
          value("value2").optional().describedAs("a further such value"),
          value("value3").optional().describedAs("a further such value"));
  private static final MethodPort<Process> SOURCES =
      MethodPort.of("sources", Process.class, ErrorSource.CODE)
          .asList()
          .describedAs("the values that have errors, independently of each other");
  private static final Out<Parameters> SD =
      Out.parameters("sd", Q.STANDARD_DEVIATION)
          .describedAs("standard deviation of the one number, or of each as NAME_sd");
  private static final Out<Matrix> COVARIANCE =
      Out.of("covariance", Q.COVARIANCE_MATRIX, Matrix.class)
          .describedAs("covariance of the numbers, in their order and in coherent units");
  private static final Out<Parameters> SHARES =
      Out.parameters("shares", SHARE)
          .describedAs("each source's share of each variance, as NAME_from_SOURCE");

  private static final Out<Vector> SHARE_LIST =
      Out.of("share_list", SHARE, Vector.class).describedAs("those shares as one list");

  private static In<Value> value(String name) {
    return In.samples(name, Q.DATA).as(Value.class).allowingMissing();
  }

  @Override
  public Signature signature() {
    return Signature.of(CODE)
        .with(VALUES)
        .with(SOURCES, SD, COVARIANCE, SHARES, SHARE_LIST)
        .named("Propagation of errors")
        .describedAs(
            "Carries the errors of the sources to a result, to first order, through every step that"
                + " lies between them but those on the whole image. A fit on the way adds the"
                + " scatter of its residuals, where the sources do not explain it.")
        .citing(REFERENCE);
  }

  @Override
  public Signature specialize(Setup setup) {
    if (!setup.isBound(VALUES.get(0))) {
      return signature();
    }
    List<Wire> numbers = numbers(setup);
    List<String> causes = new ArrayList<>();
    for (Node source : sources(setup)) {
      causes.add(source.literal(ErrorSource.LABEL).map(Text::text).orElse("source"));
    }
    causes.add(MISFIT);
    List<Out<Scalar>> deviations = new ArrayList<>();
    List<Out<Scalar>> shares = new ArrayList<>();
    for (Wire number : numbers) {
      String name = number.name().replaceFirst(".*\\.", "");
      deviations.add(
          Out.scalar(name + "_sd", SD.quantity(), any -> number.unit())
              .describedAs("standard deviation of " + name));
      causes.forEach(cause -> shares.add(Out.scalar(name + "_from_" + cause, SHARE)));
    }
    if (shares.stream().map(Out::name).distinct().count() < shares.size()) {
      throw new InputException(
          "two of its sources, or two of its values, have the same name. Give each its own, and"
              + " call none 'misfit'.");
    }
    boolean single = numbers.size() == 1 && wire(setup, VALUES.get(0)).members().isEmpty();
    Out<?> sd =
        single
            ? Out.scalar(SD.name(), SD.quantity(), any -> numbers.get(0).unit())
            : SD.withMembers(deviations);
    return signature().with(sd, SHARES.withMembers(shares));
  }

  /** Gives a wire for each number whose error is wanted. */
  static List<Wire> numbers(Setup setup) {
    List<Wire> numbers = new ArrayList<>();
    for (In<Value> port : VALUES) {
      if (setup.isBound(port)) {
        Wire wire = wire(setup, port);
        numbers.addAll(wire.members().isEmpty() ? List.of(wire) : wire.members());
      }
    }
    return numbers;
  }

  /** Gives the sources that have both data and a standard deviation. */
  static List<Node> sources(Setup setup) {
    Node step = (Node) setup;
    return IntStream.range(0, Short.MAX_VALUE)
        .mapToObj(SOURCES::item)
        .takeWhile(step::isBound)
        .map(step::method)
        .filter(source -> source.isBound(ErrorSource.DATA) && source.isBound(ErrorSource.SD))
        .toList();
  }

  /** Gives the wire at a port. A typed value belongs to no chain of steps, so it is refused. */
  static Wire wire(Setup setup, In<?> port) {
    if (((Node) setup).source(port) instanceof Binding.Wired wired) {
      return wired.wire();
    }
    throw new InputException(
        "'" + port.name() + "' must refer to an input or a step. Write it like $signal.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    throw new InputException(CODE + " follows the steps of a pipeline. Make it a step of its own.");
  }
}

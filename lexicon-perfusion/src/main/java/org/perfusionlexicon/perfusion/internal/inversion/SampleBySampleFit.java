package org.perfusionlexicon.perfusion.internal.inversion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Cost;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.ChainSetup;

/**
 * Runs a fit on each sample of a curve in turn. A model that does not run along the curve's grid
 * predicts one number, so a single fit would turn the whole curve into its mean.
 */
final class SampleBySampleFit {
  /** A sample is solved if the model meets it to this share of the curve's largest value. */
  private static final double TOLERANCE = 1e-6;

  private SampleBySampleFit() {}

  /** Whether an inversion is a fit of one unknown, by models that take nothing from the grid. */
  static boolean isNeeded(Setup inversion) {
    return tree(inversion)
            .anyMatch(
                node -> node.process() instanceof Cost cost && cost.unknowns(node).size() == 1)
        && tree(inversion).noneMatch(SampleBySampleFit::runsAlongGrid);
  }

  private static boolean runsAlongGrid(Setup node) {
    return node.signature().inputs().stream()
        .anyMatch(port -> port.role() == In.Role.AXIS && !node.isBound(port));
  }

  private static Stream<Setup> tree(Setup node) {
    return Stream.concat(Stream.of(node), methodsOf(node).flatMap(port -> tree(node.method(port))));
  }

  private static Stream<Inputs> tree(Inputs node) {
    return Stream.concat(
        Stream.of(node), methodsOf(node.setup()).flatMap(port -> tree(node.method(port).inputs())));
  }

  private static Stream<MethodPort<?>> methodsOf(Setup node) {
    return Stream.concat(
        node.signature().methods().stream().filter(node::isBound),
        ChainSetup.chainedPorts(node).stream()
            .map(port -> MethodPort.of(port.name(), Model.class, "M")));
  }

  /** The solution at each sample; empty after a failure, which is flagged. */
  static Optional<Samples> solve(Method<?> inversion, Curve data, Quantity sought, Outputs out) {
    Map<String, Samples> series = seriesOfModels(inversion.inputs(), data.size());
    double largest = Arrays.stream(data.toArray()).map(Math::abs).max().orElse(0);
    double[] solutions = new double[data.size()];
    for (int i = 0; i < solutions.length; i++) {
      Method<?> fit = inversion.with("data", new Curve(sample(data, i), sample(data.grid(), i)));
      for (Map.Entry<String, Samples> known : series.entrySet()) {
        fit =
            fit.with(known.getKey(), new Scalar(known.getValue().get(i), known.getValue().unit()));
      }
      Results solved = fit.run(sought, Q.SSE);
      if (solved.find(Q.SSE).orElse(null) instanceof Scalar sse
          && Math.sqrt(sse.value()) > TOLERANCE * largest) {
        out.flag(Status.BEYOND_MODEL);
        return Optional.empty();
      }
      if (!out.inherit(solved)) {
        return Optional.empty();
      }
      solutions[i] = ((Samples) solved.find(sought).orElseThrow()).get(0);
    }
    return Optional.of(data.withValues(solutions, Unit.UNSTATED));
  }

  /** The models' inputs that have a value for each sample, by the names of their ports. */
  private static Map<String, Samples> seriesOfModels(Inputs inversion, int size) {
    Map<String, Samples> series = new HashMap<>();
    for (Inputs model :
        tree(inversion).filter(node -> node.setup().process() instanceof Model).toList()) {
      for (In<?> port : model.setup().signature().inputs()) {
        if (!ChainSetup.holdsModel(model.setup(), port)
            && model.find(port).orElse(null) instanceof Samples values
            && values.size() == size) {
          series.put(port.name(), values);
        }
      }
    }
    return series;
  }

  private static Vector sample(Samples samples, int index) {
    return Vector.adopt(new double[] {samples.get(index)}, samples.unit());
  }
}

package org.perfusionlexicon.models.internal.kinetic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.block.Remarks;
import org.perfusionlexicon.engine.block.ThreadContext;

/** Inputs and calls that the tests of the kinetic models share. Numbers are coherent. */
final class Tissues {
  static final double FP = 50 / 6000.0;
  static final double PS = 15 / 6000.0;
  static final double VE = 0.2;
  static final double VP = 0.05;

  /** The models of flows and volumes. */
  static final List<String> CODES =
      IntStream.rangeClosed(2, 13).mapToObj("M.IC1.%03d"::formatted).toList();

  private Tissues() {}

  static double[] even(int count, double step) {
    return IntStream.range(0, count).mapToDouble(i -> i * step).toArray();
  }

  static double[] uneven(int count, double step) {
    return IntStream.range(0, count).mapToDouble(i -> step * (i + 0.4 * Math.sin(i * i))).toArray();
  }

  static Curve curve(double[] times, DoubleUnaryOperator concentration) {
    return new Curve(
        Vector.of(Arrays.stream(times).map(concentration).toArray(), "mM"), Vector.of(times, "s"));
  }

  /** A first pass and a slow washout, on a baseline that is not quite zero. */
  static Curve bolus(double[] times) {
    return curve(
        times,
        t ->
            0.05
                + 8 * Math.exp(-Math.pow((t - 20) / 5, 2))
                + Math.exp(-t / 300) / (1 + Math.exp((25 - t) / 3)));
  }

  static ProcessCall call(String code, Curve aif) {
    return call(code, aif, FP, PS, VE, VP);
  }

  /** A model with those of these values that it has; PS stands for Ktrans too. */
  static ProcessCall call(String code, Curve aif, double flow, double ps, double ve, double vp) {
    Map<String, Scalar> values =
        Map.of(
            "Fp",
            Scalar.of(flow, "1/s"),
            "PS",
            Scalar.of(ps, "1/s"),
            "Ktrans",
            Scalar.of(ps, "1/s"),
            "ve",
            Scalar.of(ve, "mL/mL"),
            "vp",
            Scalar.of(vp, "mL/mL"),
            "f",
            Scalar.of(0.5));
    ProcessCall call = ProcessCall.of(code).with("aif", aif);
    for (In<?> port : Installed.REGISTRY.find(code, process -> true).signature().parameters()) {
      Scalar value = values.get(port.name());
      call = value == null ? call : call.with(port.name(), value);
    }
    return call;
  }

  static double[] values(ProcessCall call) {
    return ((Curve) call.run().main()).toArray();
  }

  static double[] values(ProcessCall call, double... times) {
    return values(call.with("times", Vector.of(times, "s")));
  }

  static ModelFunction function(ProcessCall call, double[] times) {
    Node node = call.bind();
    return ((Model) node.process())
        .function(new ThreadContext(new Remarks()).inputs(node), Vector.of(times, "s"));
  }

  static double[] parameters(ProcessCall call) {
    Node node = call.bind();
    return node.signature().parameters().stream()
        .mapToDouble(port -> node.literal(port.as(Scalar.class)).orElseThrow().value())
        .toArray();
  }

  private static final class Installed {
    static final Registry REGISTRY = Registry.of(ProcessInjectors.installed());
  }
}

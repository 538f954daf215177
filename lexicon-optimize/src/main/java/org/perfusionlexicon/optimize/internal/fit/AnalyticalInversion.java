package org.perfusionlexicon.optimize.internal.fit;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Invertible;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.ChainSetup;

/**
 * G.MI1.001: has an {@link Invertible} model solve for its unbound parameters. Data without a
 * solution take the model's status.
 */
final class AnalyticalInversion implements Process {
  private static final In<Samples> DATA =
      In.samples("data", Q.DATA).describedAs("measured values of what the model predicts");
  private static final In<Parameters> STATIC =
      In.parameters("static", Q.ANALYTICAL_STATIC_PARAMETERS)
          .optional()
          .describedAs("known quantities of the model, as an alternative to its own ports");
  private static final MethodPort<Invertible> MODEL =
      MethodPort.of("model", Invertible.class, "M").inverting(DATA);
  private static final Out<Parameters> PARAMETERS =
      Out.parameters("parameters", Q.ANALYTICAL_PARAMETERS)
          .describedAs("each unknown, as an output with the name of the model's port");
  private static final Memo<List<Out<Samples>>> UNKNOWNS =
      Memo.shared(in -> outputs(in.setup().method(MODEL)));

  @Override
  public Signature signature() {
    return Signature.of("G.MI1.001", DATA, STATIC, MODEL, PARAMETERS)
        .describedAs(
            "Solves a model in closed form for those of its parameters that are left without a"
                + " value.")
        .departing("The output is Q.AI1.002, to which the printed Q.OP1.001 links.");
  }

  @Override
  public Signature specialize(Setup setup) {
    Setup model = setup.method(MODEL);
    if (!ChainSetup.chainedPorts(model).isEmpty()) {
      throw new InputException(
          "a chain of models has no closed form. Solve one model in each step, or fit the chain"
              + " with G.MI1.002.");
    }
    InvertedModel.checkStatic(STATIC, setup, model);
    List<Out<Samples>> outputs = outputs(model);
    if (outputs.isEmpty()) {
      throw new InputException(
          "there is nothing to solve "
              + model.signature().code()
              + " for. Leave its unknown without a value.");
    }
    return signature().with(InvertedModel.dataPort(DATA, setup, model)).withOutputs(outputs);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Method<Invertible> model = in.method(MODEL);
    List<Samples> solved = model.process().solve(model.inputs(), in.get(DATA), out);
    List<Out<Samples>> ports = in.get(UNKNOWNS);
    for (int j = 0; j < solved.size(); j++) {
      out.set(ports.get(j), solved.get(j));
    }
  }

  private static List<Out<Samples>> outputs(Setup model) {
    return InvertedModel.unknowns(model).stream()
        .map(
            port -> {
              Unit unit = model.unit(port);
              return Out.samples(port.name(), port.quantity()).withUnit(any -> unit);
            })
        .toList();
  }
}

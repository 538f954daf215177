package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import java.util.function.Function;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.declared.DeclaredFunction;
import org.perfusionlexicon.models.internal.kinetic.declared.Terms;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;

/**
 * Gives every kinetic model, built in or plugged in, the same checks, convolution and forward run.
 */
final class ConvolutionKinetics implements Kinetics {
  private static final String WHOLE_TISSUE = "t";

  private record Forward(ModelFunction function, Vector times, List<In<Scalar>> parameters) {}

  private static final Memo<Forward> FORWARD = Memo.perThread(ConvolutionKinetics::forward);

  @Override
  public Signature specialize(KineticModel model, Setup setup) {
    if (setup.isBound(COMPARTMENT) && setup.literal(COMPARTMENT).isEmpty()) {
      throw new InputException("'compartment' must be typed. Give t, p or e.");
    }
    String compartment = compartment(setup);
    if (compartment.equals(WHOLE_TISSUE)) {
      return model.signature();
    }
    if (new Terms(model, compartment, model.signature().parameters(), setting -> 1)
        .groups()
        .isEmpty()) {
      throw new InputException(
          "it does not give the concentration in the compartment '"
              + compartment
              + "'. Leave 'compartment' out, or choose another model, such as ETM or 2CXM.");
    }
    return model.signature().with(TISSUE.withQuantity(Q.CONCENTRATION.in(compartment)));
  }

  @Override
  public ModelFunction function(KineticModel model, Inputs in, Vector grid) {
    if (grid.unit().isStated() && !grid.unit().fits(Unit.SECOND)) {
      throw new InputException(
          "a kinetic model needs data over time, but their grid is in "
              + grid.unit()
              + ". Give the times of the frames.");
    }
    in.setup().literal(TIMES).ifPresent(times -> requireSame(times, grid));
    return prepare(model, in, port -> requireBolus(input(model, port, in, grid), port));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Forward model = in.get(FORWARD);
    double[] parameters = new double[model.parameters().size()];
    for (int j = 0; j < parameters.length; j++) {
      parameters[j] = in.number(model.parameters().get(j));
    }
    double[] values = new double[model.times().size()];
    model.function().evaluate(parameters, values);
    out.flag(
        Vector.adopt(values, Unit.MILLIMOLAR).isFinite()
            ? model.function().judge(parameters)
            : Status.OUT_OF_RANGE);
    out.set(TISSUE, values, model.times());
  }

  private static Forward forward(Inputs in) {
    KineticModel model = (KineticModel) in.setup().process();
    Vector times = in.find(TIMES).orElseGet(() -> in.grid(model.input()));
    return new Forward(
        prepare(model, in, port -> input(model, port, in, times)),
        times,
        in.setup().signature().parameters().stream().map(port -> port.as(Scalar.class)).toList());
  }

  private static ModelFunction prepare(
      KineticModel model, Inputs in, Function<In<Curve>, InputCurve> inputs) {
    String compartment = compartment(in.setup());
    return model instanceof KernelModel own && compartment.equals(WHOLE_TISSUE)
        ? own.kernel(in, inputs.apply(model.input()))
        : new DeclaredFunction(
            new Terms(model, compartment, in.setup().signature().parameters(), in::number),
            inputs,
            in.setup());
  }

  private static String compartment(Setup setup) {
    return setup.literal(COMPARTMENT).map(Text::text).orElse(WHOLE_TISSUE);
  }

  private static void requireSame(Vector times, Vector grid) {
    boolean same = times.size() == grid.size();
    for (int i = 0; same && i < grid.size(); i++) {
      same = Math.abs(times.get(i) - grid.get(i)) < 1e-3;
    }
    if (!same) {
      throw new InputException(
          "the model's 'times' are not those of the data, on which it is fitted. Leave 'times' out,"
              + " or give them to the data.");
    }
  }

  private static InputCurve requireBolus(InputCurve input, In<Curve> port) {
    if (input.isSilent()) {
      throw new InputException(
          "%s is zero for as long as the tissue curve lasts. Give %s that holds the bolus, on the same clock as the tissue curve."
              .formatted(name(port), isAif(port) ? "an AIF" : "a curve"));
    }
    return input;
  }

  private static InputCurve input(KineticModel model, In<Curve> port, Inputs in, Vector times) {
    double longest = VariableProjection.LONGEST_DELAY;
    double delay =
        port.name().equals(model.input().name())
            ? in.setup().literal(DELAY).map(Scalar::value).orElse(longest)
            : 0;
    // An AIF of the same scan must serve for a tissue that the bolus reaches first.
    double allowed = delay >= 0 ? delay : Math.min(0, delay + longest);
    return new InputCurve(in.get(port), name(port), times).requireCover(name(port), allowed);
  }

  private static String name(In<Curve> port) {
    return isAif(port) ? "the AIF" : "'" + port.name() + "'";
  }

  private static boolean isAif(In<Curve> port) {
    return port.name().equals(KineticModel.AIF.name());
  }
}

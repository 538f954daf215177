package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;

/**
 * A model whose tissue curve is its impulse response convolved with the delayed AIF. The delay is
 * the last parameter of each.
 */
abstract class KineticModel implements Model {
  private static final String AIF_NAME = "the AIF";

  private record Forward(ModelFunction function, Vector times, List<In<Scalar>> parameters) {}

  private final Signature signature;
  private final Memo<Forward> forward = Memo.perThread(this::forward);

  /** Takes the code and description, with the model's own ports. */
  KineticModel(Signature own) {
    signature =
        own.with(KineticPorts.AIF, KineticPorts.DELAY, KineticPorts.TIMES, KineticPorts.TISSUE);
  }

  /** The model for one input and one thread. */
  abstract ModelFunction function(Inputs in, InputCurve input);

  @Override
  public final Signature signature() {
    return signature;
  }

  @Override
  public final ModelFunction function(Inputs in, Vector grid) {
    if (grid.unit().isStated() && !grid.unit().fits(Unit.SECOND)) {
      throw new InputException(
          "a kinetic model needs data over time, but their grid is in "
              + grid.unit()
              + ". Give the times of the frames.");
    }
    in.setup().literal(KineticPorts.TIMES).ifPresent(times -> requireSame(times, grid));
    InputCurve input = input(in, grid);
    if (input.isSilent()) {
      throw new InputException(
          "the AIF is zero for as long as the tissue curve lasts. Give an AIF that holds the bolus,"
              + " on the same clock as the tissue curve.");
    }
    return function(in, input);
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    Forward model = in.get(forward);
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
    out.set(KineticPorts.TISSUE, values, model.times());
  }

  private Forward forward(Inputs in) {
    Vector times = in.find(KineticPorts.TIMES).orElseGet(() -> in.grid(KineticPorts.AIF));
    return new Forward(
        function(in, input(in, times)),
        times,
        in.setup().signature().parameters().stream().map(port -> port.as(Scalar.class)).toList());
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

  private static InputCurve input(Inputs in, Vector times) {
    double longest = VariableProjection.LONGEST_DELAY;
    double delay = in.setup().literal(KineticPorts.DELAY).map(Scalar::value).orElse(longest);
    // An AIF of the same scan must serve for a tissue that the bolus reaches first.
    double allowed = delay >= 0 ? delay : Math.min(0, delay + longest);
    return new InputCurve(in.get(KineticPorts.AIF), AIF_NAME, times)
        .requireCover(AIF_NAME, allowed);
  }
}

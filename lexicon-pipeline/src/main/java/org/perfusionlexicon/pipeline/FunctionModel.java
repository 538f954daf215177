package org.perfusionlexicon.pipeline;

import java.util.Arrays;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Images;

/**
 * A 999 model that is one function of x and of some plain numbers, for {@link Lexicon#withModel}.
 * As for a typed formula, x and the prediction are in the units that the data state.
 */
public final class FunctionModel implements Model {
  /** The model's prediction. Several threads may call it at once. */
  @FunctionalInterface
  public interface Prediction {
    /** Gives a value for each x, for parameters in the order that they were added. */
    double[] at(double[] x, double[] parameters);
  }

  private static final In<Vector> X = In.vector("x", Q.DATA_GRID).axis();
  private static final Out<Curve> CURVE = Out.curve("curve", Q.DATA);

  private final Signature signature;
  private final Prediction prediction;

  private FunctionModel(Signature signature, Prediction prediction) {
    this.signature = signature;
    this.prediction = prediction;
  }

  /** A model with no parameter yet, under a code such as {@code M.DM1.999/rise}. */
  public static FunctionModel of(
      String code, String name, String description, String reference, Prediction prediction) {
    return new FunctionModel(
        Signature.of(code, X, CURVE).named(name).describedAs(description).citing(reference),
        prediction);
  }

  /** With one more parameter, its default bounds, which may be infinite, and the start of a fit. */
  public FunctionModel withParameter(String name, double lower, double upper, double start) {
    if (name.equals(X.name())) {
      throw new InputException("a parameter cannot be called 'x', which is the grid. Rename it.");
    }
    In<Scalar> port =
        In.scalar(name, Q.OTHER_DESCRIPTIVE)
            .withUnit(UnitRule.fixed("1"))
            .describedAs("a parameter of the function")
            .parameter(lower, upper, start);
    return new FunctionModel(signature.with(port), prediction);
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public ModelFunction function(Inputs in, Vector grid) {
    Optional<Setup.Target> data = in.setup().target();
    Unit gridUnit = data.map(Setup.Target::gridUnit).filter(Unit::isStated).orElse(grid.unit());
    Unit unit = data.map(Setup.Target::unit).orElse(Unit.UNSTATED);
    double[] x = Arrays.stream(grid.toArray()).map(gridUnit::fromCoherent).toArray();
    return (parameters, values) -> {
      double[] predicted = prediction.at(x, parameters);
      if (predicted.length != values.length) {
        throw new InputException(
            signature.code()
                + " gave "
                + predicted.length
                + " values for "
                + values.length
                + " points. Return one for each x.");
      }
      Arrays.setAll(values, i -> unit.toCoherent(predicted[i]));
    };
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Vector grid = in.get(X);
    double[] values = new double[grid.size()];
    function(in, grid)
        .evaluate(
            signature.parameters().stream()
                .mapToDouble(port -> in.number(port.as(Scalar.class)))
                .toArray(),
            values);
    out.flag(Images.isFinite(values) ? Status.OK : Status.PARTLY_UNDEFINED);
    out.set(CURVE, values, grid);
  }
}

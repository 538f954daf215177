package org.perfusionlexicon.models.internal.signal;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.formula.Law;
import org.perfusionlexicon.models.internal.pointwise.Relation;

/**
 * A signal that is S0 times a weighted sum of a fast-exchange model's signals at several rates. S0
 * is variable 0, and the nested model runs with a scale of 1.
 */
final class PooledSignal implements Relation {
  /**
   * Turns the variables of one sample into weights and rates. A weight of NaN means no signal
   * exists.
   */
  @FunctionalInterface
  interface Pools {
    void fill(double[] variables, double[] weights, double[] rates);
  }

  private static final int MAX_POOLS = 3;

  /** The quantity of this port tells it apart from an S0 that the user gave the nested model. */
  private static final Out<Scalar> UNIT_SCALE = Out.scalar("unit scale", Q.OTHER_SIGNAL);

  static final MethodPort<Model> MODEL =
      MethodPort.of("model", Model.class, "M.SM2")
          .describedAs("the sequence's signal in fast exchange, without its S0 and R1")
          .supplying("S0", UNIT_SCALE)
          .supplying("R1", Out.scalar("rate of a pool", Q.R1));

  private final Pools pools;
  private final int variableCount;
  private final Samples shape;
  private final ModelFunction sequence;
  private final double[] parameters;
  private final int rateIndex;

  PooledSignal(Inputs in, int variableCount, Pools pools) {
    this.pools = pools;
    this.variableCount = variableCount;
    Method<Model> model = in.method(MODEL);
    Inputs inner = model.inputs();
    Signature signature = inner.setup().signature();
    List<In<?>> ports = signature.parameters();
    parameters = new double[ports.size()];
    int rate = -1;
    for (int j = 0; j < parameters.length; j++) {
      String name = ports.get(j).name();
      rate = name.equals("R1") ? j : rate;
      parameters[j] =
          name.equals("R1") || name.equals("S0") ? 1 : inner.number(ports.get(j).as(Scalar.class));
    }
    if (rate < 0) {
      throw new InputException(
          signature.code() + " has no parameter 'R1'. Choose a model that has.");
    }
    rateIndex = rate;
    shape = shapeOf(signature, inner);
    sequence =
        model
            .process()
            .function(
                inner,
                shape instanceof Curve curve ? curve.grid() : Vector.of(new double[shape.size()]));
  }

  private static Samples shapeOf(Signature signature, Inputs inner) {
    Samples shape = Scalar.of(0);
    for (In<?> port : signature.inputs()) {
      if (port.role() != In.Role.PARAMETER
          && inner.find(port).orElse(null) instanceof Samples value
          && value.size() > shape.size()) {
        shape =
            port.role() == In.Role.AXIS && value instanceof Vector grid
                ? new Curve(grid, grid)
                : value;
      }
    }
    return shape;
  }

  /** Refuses values in the nested model that would be passed over. */
  static void checkNested(Setup setup) {
    Setup model = setup.method(MODEL);
    for (In<?> port : model.signature().parameters()) {
      boolean overridden =
          port.name().equals("S0")
              ? !model.quantity(port).equals(UNIT_SCALE.quantity())
              : port.name().equals("R1") && model.literal(port).isPresent();
      if (overridden) {
        throw new InputException(
            "'"
                + port.name()
                + "' is given to the nested "
                + model.signature().code()
                + ". Give the scale and the rates to "
                + setup.signature().code()
                + " itself.");
      }
    }
  }

  @Override
  public Samples shape() {
    return shape;
  }

  @Override
  public Law on(int size) {
    return new Sum();
  }

  private final class Sum implements Law {
    private final double[] numbers = new double[variableCount];
    private final double[][] series = new double[variableCount][0];
    private final double[] weights = new double[MAX_POOLS];
    private final double[] rates = new double[MAX_POOLS];
    private final double[] evaluatedAt = {Double.NaN, Double.NaN, Double.NaN};
    private final double[][] signals = new double[MAX_POOLS][shape.size()];

    Sum() {
      // A rate that is NaN matches those above, and must find its signal NaN too.
      for (double[] signal : signals) {
        Arrays.fill(signal, Double.NaN);
      }
    }

    @Override
    public void set(int variable, double value) {
      numbers[variable] = value;
      if (series[variable].length > 0) {
        series[variable] = new double[0];
      }
    }

    @Override
    public void set(int variable, double[] values) {
      series[variable] = values.clone();
    }

    @Override
    public void evaluate(double[] values) {
      for (int i = 0; i < values.length; i++) {
        for (int v = 0; v < variableCount; v++) {
          numbers[v] = series[v].length > 0 ? series[v][i] : numbers[v];
        }
        pools.fill(numbers, weights, rates);
        double sum = 0;
        for (int pool = 0; pool < MAX_POOLS; pool++) {
          sum += weights[pool] == 0 ? 0 : weights[pool] * signal(pool, i);
        }
        values[i] = numbers[0] * sum;
      }
    }

    private double signal(int pool, int sample) {
      if (Double.compare(evaluatedAt[pool], rates[pool]) != 0) {
        evaluatedAt[pool] = rates[pool];
        parameters[rateIndex] = rates[pool];
        sequence.evaluate(parameters, signals[pool]);
      }
      return signals[pool][shape.size() == 1 ? 0 : sample];
    }
  }
}

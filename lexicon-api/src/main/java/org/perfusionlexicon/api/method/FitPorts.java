package org.perfusionlexicon.api.method;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Vector;

/** The ports that every {@link Optimizer} has. */
public final class FitPorts {
  /** This step balances rounding and truncation in a second-order difference. */
  private static final double DEFAULT_STEP = 6e-6;

  /** The measured values of a cost function. */
  public static final In<Samples> DATA = In.samples("data", Q.DATA);

  /** The cost function to minimize. */
  public static final MethodPort<Cost> COST =
      MethodPort.of("cost", Cost.class, "G.OP2")
          .orElse("G.OP2.001")
          .supplying("parameters", Out.parameters("trial", Q.MODEL_PARAMETERS));

  /** Where the search starts. */
  public static final In<Parameters> INITIAL =
      In.parameters("initial", Q.INITIAL_PARAMETERS)
          .optional()
          .describedAs(
              "start, clipped to the bounds; computed from the data for any parameter not named");

  /** The lower bounds. */
  public static final In<Parameters> LOWER =
      In.parameters("lower", Q.LOWER_BOUNDS)
          .optional()
          .describedAs("lower bounds; the model's for any parameter not named");

  /** The upper bounds. */
  public static final In<Parameters> UPPER =
      In.parameters("upper", Q.UPPER_BOUNDS)
          .optional()
          .describedAs("upper bounds; the model's for any parameter not named");

  /** The weight of each data point. */
  public static final In<Vector> WEIGHTS =
      In.vector("weights", Q.DATA_WEIGHTS)
          .optional()
          .within(0, Double.POSITIVE_INFINITY)
          .describedAs("weight of each squared residual; 0 leaves the point out");

  /** Where derivatives come from. */
  public static final In<Text> JACOBIAN =
      In.choice("jacobian", Q.OTHER_OPTIMIZATION, "analytic", "differences")
          .orElse("analytic")
          .describedAs("source of derivatives; differences serve where a model has none");

  /** The relative step of a finite difference. */
  public static final In<Scalar> DIFFERENCE_STEP =
      In.scalar("difference_step", Q.OTHER_OPTIMIZATION)
          .orElse(DEFAULT_STEP)
          .within(1e-14, 0.5)
          .describedAs("relative step of a finite difference");

  /** How much the fits say of themselves. */
  public static final In<Scalar> VERBOSE =
      In.scalar("verbose", Q.OTHER_OPTIMIZATION)
          .orElse(0)
          .whole()
          .within(0, 2)
          .describedAs(
              "verbosity: 1 notes why fits stopped, 2 also the iterations of the first few");

  /** The fitted parameters. */
  public static final Out<Parameters> PARAMETERS =
      Out.parameters("parameters", Q.ESTIMATED_PARAMETERS);

  /** The standard deviation of each parameter. */
  public static final Out<Parameters> SD =
      Out.parameters("sd", Q.STANDARD_DEVIATION)
          .describedAs(
              "standard deviation of each parameter, as NAME_sd; NaN on a bound or if not"
                  + " identifiable");

  /** The unweighted sum of squared errors. */
  public static final Out<Scalar> SSE =
      Out.scalar("sse", Q.SSE).describedAs("unweighted sum of squared errors over the points used");

  /** The cost at the minimum. */
  public static final Out<Scalar> MINIMUM =
      Out.scalar("cost", Q.COST_VALUE_MINIMUM)
          .describedAs("minimum of the cost, with its weights and any penalty");

  /** The points used, less the parameters. */
  public static final Out<Scalar> DF =
      Out.scalar("df", Q.DEGREES_OF_FREEDOM).describedAs("points used less parameters");

  /** Akaike's criterion, as the lexicon prints it. */
  public static final Out<Scalar> AIC =
      Out.scalar("aic", Q.AIC)
          .describedAs("2p + N ln(SSE), with the weighted SSE in coherent units");

  /** The covariance of the parameters. */
  public static final Out<Matrix> COVARIANCE =
      Out.of("covariance", Q.COVARIANCE_MATRIX, Matrix.class)
          .describedAs("covariance of the parameters, in their order and in coherent units");

  /** The fitted curve. */
  public static final Out<Samples> CURVE = Out.samples("curve", Q.DATA).describedAs("fitted curve");

  /** How many steps the search took. */
  public static final Out<Scalar> ITERATIONS =
      Out.scalar(
          "iterations", Q.OTHER_OPTIMIZATION.unlisted("iterations", "Number of iterations", "1"));

  /** Why the search stopped. */
  public static final Out<Text> STOP =
      Out.of("stop", Q.OTHER_OPTIMIZATION.unlisted("stop", "Reason for stopping", ""), Text.class);

  /** Which bound each parameter is on. */
  public static final Out<Parameters> BOUNDED =
      Out.parameters("bounded", Q.OTHER_OPTIMIZATION.unlisted("bound", "Bound reached", "1"))
          .describedAs(
              "for each parameter, as NAME_bound: -1 on its lower bound, 1 on its upper, else 0");

  /** The way to the minimum. */
  public static final Out<Matrix> HISTORY =
      Out.of(
              "history",
              Q.OTHER_OPTIMIZATION.unlisted("history", "Iteration history", ""),
              Matrix.class)
          .describedAs(
              "a row for the start and each iteration: the cost, then the parameters, in coherent"
                  + " units");

  /** The outputs of any optimizer, before they are specialized. */
  public static final List<Out<?>> OUTPUTS =
      List.of(
          PARAMETERS,
          SD,
          SSE,
          MINIMUM,
          DF,
          AIC,
          COVARIANCE,
          CURVE,
          ITERATIONS,
          STOP,
          BOUNDED,
          HISTORY);

  private FitPorts() {}

  /** An optimizer's own signature, with the shared ports around its settings. */
  static Signature around(Signature own) {
    Signature bare = own;
    for (Port port : own.ports()) {
      bare = bare.without(port);
    }
    return bare.with(COST, INITIAL, LOWER, UPPER, WEIGHTS)
        .with(own.ports())
        .with(JACOBIAN, DIFFERENCE_STEP, VERBOSE)
        .with(OUTPUTS);
  }

  /** The unknowns of the cost that is bound to an optimizer. */
  public static List<In<Scalar>> unknowns(Setup optimizer) {
    Setup cost = optimizer.method(COST);
    return ((Cost) cost.process()).unknowns(cost);
  }
}

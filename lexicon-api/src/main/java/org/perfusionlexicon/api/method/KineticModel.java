package org.perfusionlexicon.api.method;

import java.util.function.DoubleUnaryOperator;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;

/**
 * The base of a tracer-kinetic model. A subclass names its parameters and states its impulse
 * response. This class adds the AIF and its delay, exact convolution, the checks of clock and
 * cover, derivatives and starts.
 */
public abstract class KineticModel implements Model {
  private static final double ANY = Double.POSITIVE_INFINITY;

  /** The arterial input. */
  public static final In<Curve> AIF =
      In.curve("aif", Q.CONCENTRATION.in("a,p"))
          .over(Q.TIME)
          .describedAs(
              "arterial plasma concentration: straight between its samples, zero before them");

  /** The volume transfer constant. */
  public static final In<Scalar> KTRANS =
      In.scalar("Ktrans", Q.KTRANS).within(0, ANY).parameter(0, 5 / 60.0, 0.2 / 60);

  /** The interstitial volume fraction. */
  public static final In<Scalar> VE =
      In.scalar("ve", Q.VOLUME_FRACTION.in("e")).within(0, 1).parameter(0, 1, 0.2);

  /** The plasma volume fraction. */
  public static final In<Scalar> VP =
      In.scalar("vp", Q.VOLUME_FRACTION.in("p")).within(0, 1).parameter(0, 1, 0.05);

  /** The plasma flow. */
  public static final In<Scalar> FP =
      In.scalar("Fp", Q.PLASMA_FLOW).within(0, ANY).parameter(0, 1000 / 6000.0, 40 / 6000.0);

  /** The permeability-surface area product. */
  public static final In<Scalar> PS =
      In.scalar("PS", Q.PS).within(0, ANY).parameter(0, 500 / 6000.0, 10 / 6000.0);

  /** The numbers at a model's parameters and scalar settings. */
  @FunctionalInterface
  public interface Values {
    /** The coherent number at a port. A flow or a volume is kept just above 0, so it can divide. */
    double get(In<Scalar> port);
  }

  /** Takes the terms of an impulse response, in seconds. Each term is added to the others. */
  public interface Response {
    /** Adds the input itself, times a weight. */
    Response impulse(double weight);

    /** Adds amplitude exp(-rate t). A response of such terms and impulses is the fastest to fit. */
    Response exponential(double amplitude, double rate);

    /** Adds any function of the time since the impulse. */
    Response shape(DoubleUnaryOperator ofTime);

    /** The part of the response that begins so much later. */
    Response after(double seconds);

    /**
     * The response to a further input of the signature, to which the AIF's delay does not apply.
     */
    Response to(In<Curve> input);

    /** The response of the concentration within the plasma, "p", or the interstitium, "e". */
    Response in(String compartment);
  }

  private final Signature signature;
  private final In<Curve> input;

  /** A model that is fed by the AIF. The signature has the code, the texts and its own ports. */
  protected KineticModel(Signature own) {
    this(own, AIF);
  }

  /** A model that is fed by another curve, such as a reference tissue's, and has no AIF. */
  protected KineticModel(Signature own, In<Curve> input) {
    this.input = input;
    signature =
        own.with(input, Kinetics.DELAY, Kinetics.TIMES, Kinetics.COMPARTMENT, Kinetics.TISSUE);
  }

  /** States the tissue's impulse response, with the same terms in one order whatever the values. */
  public abstract void respond(Values values, Response response);

  /** The port of the curve that feeds the model. */
  public final In<Curve> input() {
    return input;
  }

  @Override
  public final Signature signature() {
    return signature;
  }

  @Override
  public Signature specialize(Setup setup) {
    return kinetics(setup).specialize(this, setup);
  }

  @Override
  public final ModelFunction function(Inputs in, Vector grid) {
    return kinetics(in.setup()).function(this, in, grid);
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    kinetics(in.setup()).run(in, out);
  }

  private static Kinetics kinetics(Setup setup) {
    return ((Kinetics.Source) setup).kinetics();
  }
}

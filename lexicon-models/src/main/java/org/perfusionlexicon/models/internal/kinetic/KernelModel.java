package org.perfusionlexicon.models.internal.kinetic;

import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;

/**
 * A kinetic model whose tissue curve comes from a kernel of its own, with derivatives and starts
 * that were worked out by hand. The delay is the last parameter of each.
 */
abstract class KernelModel extends KineticModel {
  /** Takes the code and description, with the model's own ports. */
  KernelModel(Signature own) {
    super(own);
  }

  /** The tissue curve for one input and one thread. */
  abstract ModelFunction kernel(Inputs in, InputCurve input);

  /** The kernel stands for the tissue's response, so a model states only its compartments here. */
  @Override
  public void respond(Values values, Response response) {}
}

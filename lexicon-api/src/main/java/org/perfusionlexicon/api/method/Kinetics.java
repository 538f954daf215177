package org.perfusionlexicon.api.method;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Vector;

/**
 * What turns a {@link KineticModel}'s response into curves and fits, with the ports that every such
 * model has. {@code lexicon-models} binds the one implementation, and a plug-in need not touch it.
 */
public interface Kinetics {
  /** The delay of the model's input. */
  In<Scalar> DELAY =
      In.scalar("Ta", Q.ARTERIAL_DELAY)
          .orElse("0 s")
          .parameter(-20, 20, 0)
          .describedAs("how much later the input reaches the tissue; 'fit' estimates it");

  /** The times of a forward run. */
  In<Vector> TIMES =
      In.vector("times", Q.TIME)
          .axis()
          .optional()
          .describedAs("times of the result; by default the AIF's");

  /** The compartment whose concentration is wanted. */
  In<Text> COMPARTMENT =
      In.choice(
              "compartment",
              Q.OTHER_KINETIC.unlisted("compartment", "Compartment", ""),
              "t",
              "p",
              "e")
          .optional()
          .describedAs(
              "whose concentration to give: the tissue's, or that within plasma or interstitium");

  /** The predicted concentration. */
  Out<Curve> TISSUE = Out.curve("concentration", Q.CONCENTRATION.in("t"));

  /** The engine's {@link Setup}, which hands a model the implementation that Guice has bound. */
  interface Source {
    /** The installed implementation. */
    Kinetics kinetics();
  }

  /** A model's signature, with the compartment that is asked for. */
  Signature specialize(KineticModel model, Setup setup);

  /** Prepares a model on the grid of the data, for one thread. */
  ModelFunction function(KineticModel model, Inputs in, Vector grid);

  /** Runs the model whose inputs these are forward, for one voxel. */
  void run(Inputs in, Outputs out);
}

package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.convolution.TabulatedFunction;
import org.perfusionlexicon.models.internal.kinetic.convolution.Tabulator;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/** A plug-flow model of Fp, PS, ve and vp whose impulse response has to be tabulated. */
abstract class TabulatedModel extends TissueModel {
  /** Takes the code and description, without ports. */
  TabulatedModel(Signature own) {
    super(own.with(FP, PS, VE, VP), ResponseForm.TWO_EXPONENTIALS);
  }

  /** A tabulator for one thread. */
  abstract Tabulator tabulator();

  @Override
  final ModelFunction kernel(Inputs in, InputCurve input) {
    ModelFunction curve =
        new TabulatedFunction(
            input,
            tabulator(),
            FP.bounds().typical(),
            PS.bounds().typical(),
            VE.bounds().typical(),
            VP.bounds().typical());
    return new TissueFunction(this, in, input) {
      @Override
      public void evaluate(double[] parameters, double[] values) {
        curve.evaluate(parameters, values);
      }

      @Override
      public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
        return curve.differentiate(parameters, values, jacobian);
      }
    };
  }

  @Override
  final List<double[]> guesses(TwoTermResponse match, double[] known) {
    return PlugFlow.guesses(match);
  }
}

package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.models.internal.kinetic.convolution.BlockConvolution;
import org.perfusionlexicon.models.internal.kinetic.convolution.BlockExponentials;
import org.perfusionlexicon.models.internal.kinetic.convolution.BlockJacobian;
import org.perfusionlexicon.models.internal.kinetic.convolution.ConvolutionSchedule;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.convolution.ExponentialsConvolver;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.Precision;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.FindsMinima;
import org.perfusionlexicon.support.FitConstraints;
import org.perfusionlexicon.support.NormalEquations;
import org.perfusionlexicon.support.PiecewiseSmooth;
import org.perfusionlexicon.support.RowJacobian;

/** A model whose impulse response is a sum of exponentials, so that all is exact and analytic. */
abstract class ExponentialModel extends TissueModel {
  private final int prompt;
  private final int late;

  /** Takes the numbers of exponentials that begin at once and after a transit time. */
  ExponentialModel(Signature own, ResponseForm form, int prompt, int late) {
    super(late == 0 ? own.with(BoundedGuesses.STARTS) : own, form);
    this.prompt = prompt;
    this.late = late;
  }

  /** Sets the response and its derivatives from the parameters. */
  abstract void expand(double[] parameters, Exponentials response);

  @Override
  final ModelFunction kernel(Inputs in, InputCurve input) {
    return new Exact(in, input);
  }

  @Override
  boolean hasExactlyItsForm() {
    return late == 0;
  }

  private final class Exact extends TissueFunction implements PiecewiseSmooth, FindsMinima {
    private final int delay = signature().parameters().size() - 1;
    private final Exponentials response = new Exponentials(delay, prompt, late);
    private final ExponentialsConvolver convolver;
    private final InputCurve input;
    private final RowPool pool = new RowPool();
    private final boolean findsMinima;
    private final MinimaFinder finder;
    private boolean byDelay;
    private @Nullable ConvolutionSchedule schedule;

    Exact(Inputs in, InputCurve input) {
      super(ExponentialModel.this, in, input);
      this.input = input;
      findsMinima =
          hasExactlyItsForm() && in.text(BoundedGuesses.STARTS).equals(BoundedGuesses.MINIMA);
      double usualDelay = usualDelay(in);
      finder =
          new MinimaFinder(
              ExponentialModel.this,
              roots -> new VariableProjection(input, form(), usualDelay, Precision.thorough(roots)),
              this::responseAt);
      convolver = new ExponentialsConvolver(input, prompt + late);
    }

    @Override
    public List<double[]> starts(double[] data, double[] known) {
      return findsMinima ? finder.find(data, known, null) : super.starts(data, known);
    }

    @Override
    public List<double[][]> starts(double[][] data, int count, double[] known) {
      return findsMinima ? finder.find(data, count, known, null) : super.starts(data, count, known);
    }

    @Override
    public boolean findsMinima(double[] known, FitConstraints constraints) {
      return findsMinima && finder.covers(known, constraints);
    }

    @Override
    public List<double[]> minima(double[] data, double[] known, FitConstraints constraints) {
      return finder.find(data, known, constraints);
    }

    @Override
    public List<double[][]> minima(
        double[][] data, int count, double[] known, FitConstraints constraints) {
      return finder.find(data, count, known, constraints);
    }

    private Exponentials responseAt(double[] parameters) {
      expand(parameters, response);
      return response;
    }

    @Override
    public void evaluate(double[] parameters, double[] values) {
      expand(parameters, response);
      convolver.evaluate(response, parameters[delay], values);
    }

    @Override
    public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
      expand(parameters, response);
      convolver.differentiate(response, parameters[delay], values, jacobian);
      byDelay = jacobian[delay].length > 0;
      return true;
    }

    @Override
    public Optional<NormalEquations> linearize(
        double[][] free, double[][] data, double[] roots, int count, double[] known) {
      return Double.isNaN(known[delay])
          ? Optional.empty()
          : schedule(known[delay])
              .map(
                  way ->
                      BlockConvolution.linearize(
                          way, expandAll(free, count, known), open(known), data, roots, pool));
    }

    @Override
    public Optional<RowJacobian> jacobian(
        double[][] free, double[][] data, int count, double[] known) {
      if (!hasExactlyItsForm()) {
        return Optional.empty();
      }
      int[] open = open(known);
      BlockExponentials responses = expandAll(free, count, known);
      return Double.isNaN(known[delay])
          ? BlockJacobian.of(input, free[free.length - 1], responses, open, data, pool)
          : schedule(known[delay]).map(way -> BlockJacobian.of(way, responses, open, data, pool));
    }

    /** Gives the way along the input at a delay, if blocks can take it. */
    private Optional<ConvolutionSchedule> schedule(double seconds) {
      if (schedule == null || schedule.delay != seconds) {
        schedule = new ConvolutionSchedule(input, seconds);
      }
      return Optional.of(schedule).filter(ConvolutionSchedule::suitsBlocks);
    }

    private static int[] open(double[] known) {
      return LaneSearch.missing(known, known.length);
    }

    private BlockExponentials expandAll(double[][] free, int count, double[] known) {
      BlockExponentials responses =
          new BlockExponentials(response, form().hasImpulse(), pool.renew(count));
      int[] open = open(known);
      double[] parameters = known.clone();
      for (int i = 0; i < count; i++) {
        responses.put(i, responseAt(free, i, open, parameters));
      }
      return responses;
    }

    private Exponentials responseAt(double[][] free, int voxel, int[] open, double[] parameters) {
      for (int j = 0; j < open.length; j++) {
        parameters[open[j]] = free[j][voxel];
      }
      return responseAt(parameters);
    }

    @Override
    public int corner(double[] halfJump) {
      return byDelay && convolver.corner(response, halfJump) ? delay : -1;
    }
  }

  /**
   * Makes the first exponential a well-mixed space, from the flow and volume at indices 0 and 1.
   */
  static void compartment(double flow, double volume, Exponentials response) {
    double inverse = 1 / Limits.volume(volume);
    response.amplitude(0).is(flow).by(0, 1);
    response.rate(0).is(flow * inverse).by(0, inverse).by(1, -flow * inverse * inverse);
  }
}

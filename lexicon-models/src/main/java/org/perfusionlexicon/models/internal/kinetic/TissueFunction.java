package org.perfusionlexicon.models.internal.kinetic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.Precision;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.BlockFunction;
import org.perfusionlexicon.support.Flagging;
import org.perfusionlexicon.support.NormalEquations;

/** What the models with physiological parameters share in a fit: their starts and their verdict. */
abstract class TissueFunction implements ModelFunction, BlockFunction, Flagging {

  /** The voxel's volume, and rounding. */
  private static final double WHOLE = 1 + 1e-12;

  private final TissueModel model;
  private final Setup setup;
  private final VariableProjection search;
  private final In.Range[] bounds;
  private final int[] volumes;

  private final int impulse;

  TissueFunction(TissueModel model, Inputs in, InputCurve input) {
    this.model = model;
    setup = in.setup();
    search = new VariableProjection(input, model.form(), usualDelay(in), Precision.USUAL);
    List<In<?>> ports = model.signature().parameters();
    bounds = ports.stream().map(In::bounds).toArray(In.Range[]::new);
    impulse = model.impulseIndex();
    volumes =
        IntStream.range(0, ports.size())
            .filter(j -> ports.get(j).quantity().matches(Q.VOLUME_FRACTION))
            .toArray();
  }

  /** Gives the delay that all voxels have, or NaN. */
  static double usualDelay(Inputs in) {
    return in.setup().literal(Kinetics.DELAY).map(Scalar::value).orElse(Double.NaN);
  }

  @Override
  public List<double[]> starts(double[] data, double[] known) {
    List<double[]> starts =
        model
            .guesser(known)
            .guesses(search.find(data, known[known.length - 1], startsAtMinima(known)));
    for (double[] guess : starts) {
      Arrays.setAll(guess, j -> start(j, guess[j], known[j]));
    }
    return starts;
  }

  @Override
  public List<double[][]> starts(double[][] data, int count, double[] known) {
    int delay = known.length - 1;
    GuessRows guesses = new GuessRows(model.guesser(known), known.length, count);
    search.find(data, count, known[delay], startsAtMinima(known), guesses);
    for (double[][] rows : guesses.ranks) {
      int[] without = LaneSearch.missing(rows[delay], count);
      for (int j = 0; j < rows.length; j++) {
        makeStarts(j, rows[j], known[j], count);
        Lanes.fill(rows[j], Double.NaN, without);
      }
    }
    return guesses.ranks;
  }

  /** Turns a row of guesses at parameter j into starts, as {@link #start} does for one voxel. */
  private void makeStarts(int j, double[] guesses, double known, int count) {
    if (!Double.isNaN(known)) {
      Lanes.fill(guesses, known, count);
    } else if (j < bounds.length - 1) {
      LaneArithmetic.clip(guesses, least(j), bounds[j].upper(), count);
      Lanes.fill(guesses, bounds[j].typical(), LaneSearch.missing(guesses, count));
    }
  }

  @Override
  public Optional<NormalEquations> linearize(
      double[][] free, double[][] data, double[] roots, int count, double[] known) {
    return Optional.empty();
  }

  /**
   * Variable projection finds the true minimum only if the model's responses are exactly those of
   * its two-term form, and no parameter but the delay is fixed. Otherwise its answer is only a
   * start.
   */
  @Override
  public final boolean startsAtMinima(double[] known) {
    boolean exact = model.hasExactlyItsForm();
    for (int j = 0; j < known.length - 1; j++) {
      exact &= Double.isNaN(known[j]);
    }
    return exact;
  }

  /** Parameter j of the start that a guess gives. */
  private double start(int j, double guess, double known) {
    return !Double.isNaN(known) ? known : j == bounds.length - 1 ? guess : inside(guess, j);
  }

  @Override
  public final Status judge(double[] parameters) {
    double sum = 0;
    for (int j : volumes) {
      sum += parameters[j];
    }
    return sum > WHOLE ? Status.VOLUMES_OVER_ONE : Status.OK;
  }

  @Override
  public final void judge(double[][] parameters, int count, ObjIntConsumer<Status> doubts) {
    double[] sums = new double[count];
    for (int j : volumes) {
      LaneArithmetic.setScaled(sums, 1, sums, 1, parameters[j], count);
    }
    for (int voxel : LaneSearch.outside(sums, Double.NEGATIVE_INFINITY, WHOLE, count)) {
      doubts.accept(Status.VOLUMES_OVER_ONE, voxel);
    }
  }

  @Override
  public final List<Flag> flags(double[] parameters) {
    return model.flags(parameters, setup);
  }

  private double inside(double guess, int j) {
    return Double.isNaN(guess)
        ? bounds[j].typical()
        : Math.min(Math.max(guess, least(j)), bounds[j].upper());
  }

  private double least(int j) {
    return j == impulse ? 0 : ParameterBox.LEAST * bounds[j].typical();
  }
}

package org.perfusionlexicon.models.internal.kinetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.internal.fit.BlockFunction;
import org.perfusionlexicon.api.internal.fit.Products;
import org.perfusionlexicon.api.internal.numerics.Lanes;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.start.Match;
import org.perfusionlexicon.models.internal.kinetic.start.ResponseSearch;

/** What the models with physiological parameters share in a fit: their starts and their verdict. */
abstract class TissueFunction implements ModelFunction, BlockFunction {
  /** A start keeps this share of a typical value off zero, where other derivatives vanish. */
  private static final double LEAST = 1e-4;

  private final TissueModel model;
  private final ResponseSearch search;
  private final In.Range[] bounds;
  private final int[] volumes;

  /** The index of an impulse's weight, on which no other parameter's effect depends; or -1. */
  private final int impulse;

  TissueFunction(TissueModel model, Inputs in, InputCurve input) {
    this.model = model;
    search =
        new ResponseSearch(
            input,
            model.shape(),
            in.setup().literal(Ports.DELAY).map(Scalar::value).orElse(Double.NaN));
    List<In<?>> ports = model.signature().parameters();
    bounds = ports.stream().map(In::bounds).toArray(In.Range[]::new);
    impulse = model.shape().hasImpulse() ? ports.size() - 2 : -1;
    volumes =
        IntStream.range(0, ports.size())
            .filter(j -> ports.get(j).quantity().matches(Q.VOLUME_FRACTION))
            .toArray();
  }

  @Override
  public final List<double[]> starts(double[] data, double[] known) {
    List<double[]> starts = new ArrayList<>(2);
    for (Match match : search.find(data, known[known.length - 1], isExact(known))) {
      for (double[] guess : model.guesses(match, known)) {
        double[] start = new double[known.length];
        Arrays.setAll(start, j -> start(j, match, guess, known));
        starts.add(start);
      }
    }
    return starts;
  }

  @Override
  public final List<double[][]> starts(double[][] data, int count, double[] known) {
    StartRows starts = new StartRows(count, known);
    search.find(data, count, known[known.length - 1], isExact(known), starts);
    return starts.ranks;
  }

  private final class StartRows implements ResponseSearch.Receiver {
    final List<double[][]> ranks = new ArrayList<>();
    private final int[] found;
    private final double[] known;

    StartRows(int count, double[] known) {
      found = new int[count];
      this.known = known;
    }

    @Override
    public void accept(int voxel, Match match) {
      List<double[]> guesses = model.guesses(match, known);
      for (int g = 0; g < guesses.size(); g++) {
        put(rank(found[voxel]++), voxel, match, guesses.get(g));
      }
    }

    private void put(double[][] rows, int voxel, Match match, double[] guess) {
      for (int j = 0; j < rows.length; j++) {
        rows[j][voxel] = start(j, match, guess, known);
      }
    }

    private double[][] rank(int index) {
      if (index == ranks.size()) {
        addRank();
      }
      return ranks.get(index);
    }

    private void addRank() {
      double[][] rows = new double[known.length][];
      Arrays.setAll(rows, j -> Lanes.filled(Double.NaN, found.length));
      ranks.add(rows);
    }
  }

  @Override
  public Optional<Products> linearize(
      double[][] free, double[][] data, double[] roots, int count, double[] known) {
    return Optional.empty();
  }

  /** Whether the fit can reach just the responses of the model's shape. */
  final boolean isExact(double[] known) {
    boolean exact = model.hasExactlyItsShape();
    for (int j = 0; j < known.length - 1; j++) {
      exact &= Double.isNaN(known[j]);
    }
    return exact;
  }

  /** Parameter j of the start that a guess gives. */
  private double start(int j, Match match, double[] guess, double[] known) {
    if (!Double.isNaN(known[j])) {
      return known[j];
    }
    return j == known.length - 1 ? match.delay() : inside(guess[j], j);
  }

  @Override
  public final Status judge(double[] parameters) {
    double sum = 0;
    for (int j : volumes) {
      sum += parameters[j];
    }
    return sum > 1 + 1e-12 ? Status.VOLUMES_OVER_ONE : Status.OK;
  }

  private double inside(double guess, int j) {
    In.Range range = bounds[j];
    return Double.isNaN(guess)
        ? range.typical()
        : Math.min(Math.max(guess, j == impulse ? 0 : LEAST * range.typical()), range.upper());
  }
}

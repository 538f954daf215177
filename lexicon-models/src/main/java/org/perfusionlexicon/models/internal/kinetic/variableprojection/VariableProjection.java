package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.numerics.RowPool;

/**
 * Fits a response of two exponentials by variable projection: the amplitudes are linear, so only
 * the rates and, if it is unknown, the delay are searched. The answer starts the optimizer, and for
 * most models is the minimum already. Unlike a linearized fit it is not biased by noise or by long
 * frames, and it sees every local minimum. One thread uses it at a time.
 */
public final class VariableProjection {
  /** The longest delay of either sign that is searched, in seconds. */
  public static final double LONGEST_DELAY = Kinetics.DELAY.bounds().upper();

  /** A delay that may differ by voxel is rounded to this, so that few dictionaries serve. */
  private static final double DELAY_STEP = 0.25;

  private static final int MOST_KEPT = 200;

  /** Another minimum is worth a fit if its residual is at most this many times the best's. */
  private static final double RIVAL = 1.15;

  private final InputCurve input;
  private final ResponseForm form;
  private final double usualDelay;
  private final Precision precision;
  private final Map<Double, FixedDelaySearch> kept = new HashMap<>();
  private final RowPool pool = new RowPool();
  private @Nullable FixedDelaySearch latest;
  private @Nullable FreeDelaySearch scan;

  /**
   * Prepares nothing until asked, since a forward run needs no start.
   *
   * @param usualDelay one that is not to be rounded, since all voxels have it; or NaN
   */
  public VariableProjection(
      InputCurve input, ResponseForm form, double usualDelay, Precision precision) {
    this.precision = precision;
    this.input = input;
    this.form = form;
    this.usualDelay = usualDelay;
  }

  /**
   * Finds the best response at about this delay or, if that is NaN, over all delays; then any
   * others that may lie in other local minima.
   *
   * @param exact whether the model's responses are exactly those of the form. If not, its minima
   *     may lie elsewhere, and more responses are given.
   */
  public List<TwoTermResponse> find(double[] data, double delay, boolean exact) {
    MinimumSearch searcher = searcher(delay);
    searcher.dictionary().read(data);
    RateProfile profile = searcher.profile();
    GridPoint solved = profile == null ? null : profile.peak(profile.estimate());
    return solved == null ? search(searcher, exact) : List.of(searcher.dictionary().match(solved));
  }

  /** Takes each voxel's matches, the best first. */
  @FunctionalInterface
  public interface Receiver {
    /** Takes the responses of one voxel. */
    void accept(int voxel, List<TwoTermResponse> matches);
  }

  /** Finds the responses of each voxel of a block, whose curves are given in rows. */
  public void find(double[][] data, int count, double delay, boolean exact, Receiver receiver) {
    MinimumSearch searcher = searcher(delay);
    ProjectedBlock block = searcher.dictionary().project(data, pool.renew(count));
    RateProfile profile = searcher.profile();
    int[] estimates = profile == null ? new int[count] : profile.estimate(block.coordinates, pool);
    for (int i = 0; i < count; i++) {
      searcher.dictionary().read(block, i);
      GridPoint solved = profile == null ? null : profile.peak(estimates[i]);
      receiver.accept(
          i,
          solved == null ? search(searcher, exact) : List.of(searcher.dictionary().match(solved)));
    }
  }

  /**
   * Prepares a search of a model's own parameters, at about this delay or, if that is NaN, with the
   * delay. The bounds end with those of the delay.
   */
  public BoundedSearch within(
      double[] lower, double[] upper, double delay, Function<double[], Exponentials> model) {
    return new BoundedSearch(searcher(delay), input.meanStep(), model, lower, upper);
  }

  private MinimumSearch searcher(double delay) {
    return Double.isNaN(delay) ? scan() : at(delay);
  }

  private List<TwoTermResponse> search(MinimumSearch searcher, boolean exact) {
    ResponseDictionary dictionary = searcher.dictionary();
    List<GridPoint> coarse = new ArrayList<>(2);
    searcher.searchCoarsely(coarse);
    List<GridPoint> minima = new ArrayList<>(2);
    for (GridPoint position : coarse) {
      rank(searcher.refine(position), minima);
    }
    List<GridPoint> alternatives = AlternativeStarts.of(minima.get(0), dictionary, !exact);
    for (GridPoint alternative : alternatives) {
      GridPoint refined = searcher.refine(alternative);
      if (exact || refined.explained() > minima.get(0).explained()) {
        rank(refined, minima);
      }
    }
    if (precision.polishes()) {
      minima.set(0, searcher.polish(minima.get(0)));
    }
    List<TwoTermResponse> matches = new ArrayList<>(2);
    double most = RIVAL * dictionary.unexplained(minima.get(0).explained());
    for (GridPoint position : minima) {
      if (matches.isEmpty() || dictionary.unexplained(position.explained()) < most) {
        matches.add(dictionary.match(position));
      }
    }
    if (!exact && !alternatives.isEmpty()) {
      matches.add(dictionary.match(alternatives.get(0)));
    }
    return matches;
  }

  /** Adds a minimum, keeping the best first and only the better of two that are the same. */
  private static void rank(GridPoint position, List<GridPoint> minima) {
    for (int i = 0; i < minima.size(); i++) {
      if (minima.get(i).isNear(position)) {
        if (minima.get(i).explained() >= position.explained()) {
          return;
        }
        minima.remove(i);
        break;
      }
    }
    int index = 0;
    while (index < minima.size() && minima.get(index).explained() >= position.explained()) {
      index++;
    }
    minima.add(index, position);
  }

  private MinimumSearch scan() {
    if (scan == null) {
      scan = new FreeDelaySearch(input, form, precision);
    }
    return scan;
  }

  private FixedDelaySearch at(double given) {
    double delay = given == usualDelay ? given : Math.round(given / DELAY_STEP) * DELAY_STEP;
    if (latest == null || latest.delay != delay) {
      if (kept.size() == MOST_KEPT) {
        kept.clear();
      }
      latest =
          kept.computeIfAbsent(delay, key -> new FixedDelaySearch(input, form, key, precision));
    }
    return latest;
  }
}

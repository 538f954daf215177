package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.internal.numerics.RowPool;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;

/**
 * Finds starts for a fit by comparing a curve with a dictionary of responses over all rates and, if
 * it is unknown, all delays. Unlike a linearized fit it is not biased by noise or by long frames,
 * and it sees every local minimum. One thread uses it at a time.
 */
public final class ResponseSearch {
  /** The longest delay of either sign that is searched, in seconds. */
  public static final double LONGEST_DELAY = 20;

  /** A delay that may differ by voxel is rounded to this, so that few dictionaries serve. */
  private static final double DELAY_STEP = 0.25;

  private static final int MOST_KEPT = 200;

  /** Another minimum is worth a fit if it leaves at most this much more than the best. */
  private static final double RIVAL = 1.15;

  private final InputCurve input;
  private final Shape shape;
  private final double usualDelay;
  private final Map<Double, FixedDelay> kept = new HashMap<>();
  private final RowPool pool = new RowPool();
  private @Nullable FixedDelay latest;
  private @Nullable DelayScan scan;

  /**
   * Prepares nothing until asked, since a forward run needs no start.
   *
   * @param usualDelay one that is not to be rounded, since all voxels have it; or NaN
   */
  public ResponseSearch(InputCurve input, Shape shape, double usualDelay) {
    this.input = input;
    this.shape = shape;
    this.usualDelay = usualDelay;
  }

  /**
   * The best match at about this delay or, if it is NaN, over all delays; then any others that may
   * lie in a different valley.
   *
   * @param exact whether the fit can reach just the responses of the shape. If not, its valleys may
   *     be others, and more matches are given.
   */
  public List<Match> find(double[] data, double delay, boolean exact) {
    Finder finder = finder(delay);
    finder.dictionary().read(data);
    RateProfile profile = finder.profile();
    Position solved = profile == null ? null : profile.peak(profile.estimate());
    return solved == null ? search(finder, exact) : List.of(finder.dictionary().match(solved));
  }

  /** Takes each voxel's matches, the best first. */
  @FunctionalInterface
  public interface Receiver {
    /** Takes one. */
    void accept(int voxel, Match match);
  }

  /** The same for each voxel of a block, whose curves are given in rows. */
  public void find(double[][] data, int count, double delay, boolean exact, Receiver receiver) {
    Finder finder = finder(delay);
    Projection block = finder.dictionary().project(data, pool.renew(count));
    RateProfile profile = finder.profile();
    int[] estimates = profile == null ? new int[count] : profile.estimate(block.coordinates, pool);
    for (int i = 0; i < count; i++) {
      finder.dictionary().read(block, i);
      Position solved = profile == null ? null : profile.peak(estimates[i]);
      if (solved != null) {
        receiver.accept(i, finder.dictionary().match(solved));
      } else {
        give(i, search(finder, exact), receiver);
      }
    }
  }

  private static void give(int voxel, List<Match> matches, Receiver receiver) {
    for (int m = 0; m < matches.size(); m++) {
      receiver.accept(voxel, matches.get(m));
    }
  }

  private Finder finder(double delay) {
    return Double.isNaN(delay) ? scan() : at(delay);
  }

  private static List<Match> search(Finder finder, boolean exact) {
    Dictionary dictionary = finder.dictionary();
    List<Position> surveyed = new ArrayList<>(2);
    finder.survey(surveyed);
    List<Position> minima = new ArrayList<>(2);
    for (Position position : surveyed) {
      rank(finder.polish(position), minima);
    }
    List<Position> twins = Twins.of(minima.get(0), dictionary, !exact);
    for (Position twin : twins) {
      Position polished = finder.polish(twin);
      if (exact || polished.explained() > minima.get(0).explained()) {
        rank(polished, minima);
      }
    }
    List<Match> matches = new ArrayList<>(2);
    double most = RIVAL * dictionary.left(minima.get(0).explained());
    for (Position position : minima) {
      if (matches.isEmpty() || dictionary.left(position.explained()) < most) {
        matches.add(dictionary.match(position));
      }
    }
    if (!exact && !twins.isEmpty()) {
      matches.add(dictionary.match(twins.get(0)));
    }
    return matches;
  }

  /** Adds a minimum, keeping the best first and only the better of two that are the same. */
  private static void rank(Position position, List<Position> minima) {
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

  private Finder scan() {
    if (scan == null) {
      scan = new DelayScan(input, shape);
    }
    return scan;
  }

  private FixedDelay at(double given) {
    double delay = given == usualDelay ? given : Math.round(given / DELAY_STEP) * DELAY_STEP;
    if (latest == null || latest.delay != delay) {
      if (kept.size() == MOST_KEPT) {
        kept.clear();
      }
      latest = kept.computeIfAbsent(delay, key -> new FixedDelay(input, shape, key));
    }
    return latest;
  }
}

package org.perfusionlexicon.models.internal.kinetic.declared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseBasis;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Finds starts for a model whose parameters have no known meaning. A response of impulses and
 * exponentials at fixed lags is fitted in a reduced basis. Any other takes the best points of a
 * lattice. A free delay is scanned. Fixed parameters are given with NaN for the free ones.
 */
final class DeclaredStarts {
  /** A delay that may differ by voxel is rounded to this, so that few bases serve. */
  private static final double DELAY_STEP = 0.25;

  private static final double SCAN_STEP = 4;
  private static final double FINEST_SCAN_STEP = 0.5;
  private static final int MOST_KEPT = 200;
  private static final int LATTICE_STARTS = 3;

  /** Some starts at one delay, and the sum of the data's squares that the first explains. */
  private record Match(List<double[]> starts, double delay, double explained) {}

  private final ModelFunction function;
  private final Terms terms;
  private final List<GroupConvolver> groups;
  private final int delay;
  private final double usualDelay;
  private final Map<List<Double>, ResponseBasis> bases = new HashMap<>();
  private final Map<List<Double>, ReducedFit> fits = new HashMap<>();
  private final Map<List<Double>, Lattice> lattices = new HashMap<>();
  private final RowPool pool = new RowPool();

  /**
   * Prepares nothing until asked, since a forward run needs no start.
   *
   * @param usualDelay one that is not to be rounded, since all voxels have it; or NaN
   */
  DeclaredStarts(
      ModelFunction function,
      Terms terms,
      List<GroupConvolver> groups,
      int delay,
      double usualDelay) {
    this.function = function;
    this.terms = terms;
    this.groups = groups;
    this.delay = delay;
    this.usualDelay = usualDelay;
  }

  /** The indices of the free parameters. */
  static int[] open(double[] known) {
    return IntStream.range(0, known.length).filter(j -> Double.isNaN(known[j])).toArray();
  }

  /**
   * Whether the response has no shape, and no lag that a free parameter other than the delay moves.
   */
  boolean canReduce(double[] known) {
    int[] open = open(withDelay(known, 0));
    terms.differentiate(typical(known), open);
    for (GroupConvolver group : groups) {
      if (!group.group.shapes().isEmpty()
          || Arrays.stream(open).anyMatch(j -> group.delayBy(j) != 0)) {
        return false;
      }
    }
    return true;
  }

  List<double[]> ofCurve(double[] data, double[] known) {
    boolean reduced = canReduce(known);
    double given = known[delay];
    if (!Double.isNaN(given)) {
      return match(
              data,
              known,
              given == usualDelay ? given : Math.round(given / DELAY_STEP) * DELAY_STEP,
              reduced)
          .starts();
    }
    double longest = VariableProjection.LONGEST_DELAY;
    Match best = match(data, known, 0, reduced);
    for (double step = SCAN_STEP; step <= longest; step += SCAN_STEP) {
      best = bestAround(best, 0, step, data, known, reduced);
    }
    for (double step = SCAN_STEP / 2; step >= FINEST_SCAN_STEP; step /= 2) {
      best = bestAround(best, best.delay(), step, data, known, reduced);
    }
    return best.starts();
  }

  private Match bestAround(
      Match rival, double centre, double step, double[] data, double[] known, boolean reduced) {
    Match best = rival;
    for (double seconds : new double[] {centre + step, centre - step}) {
      Match match = match(data, known, seconds, reduced);
      best = match.explained() > best.explained() ? match : best;
    }
    return best;
  }

  private Match match(double[] data, double[] known, double seconds, boolean reduced) {
    double[] fixed = withDelay(known, seconds);
    if (reduced) {
      ReducedFit fit = reducedFit(fixed);
      double[] coordinates = fit.function.basis.project(data);
      double[] start = fit.fit(coordinates);
      return new Match(
          List.of(start), seconds, Vectors.dot(coordinates, coordinates) - fit.misfit());
    }
    Lattice lattice =
        kept(
            lattices,
            key(fixed),
            () -> new Lattice(function, data.length, terms.parameters, fixed));
    double explained = lattice.compare(data);
    return new Match(
        Stream.generate(lattice::take).limit(LATTICE_STARTS).toList(), seconds, explained);
  }

  /** The rows of each voxel's first start, then those of its second, and so on. */
  List<double[][]> ofBlock(double[][] data, int count, double[] known) {
    if (Double.isNaN(known[delay]) || !canReduce(known)) {
      return curveByCurve(data, count, known);
    }
    ReducedFit fit = reducedFit(known);
    double[][] projected = fit.function.basis.project(data, pool.renew(count));
    double[][] starts = Lanes.rows(known.length, count);
    double[] coordinates = new double[projected.length];
    for (int voxel = 0; voxel < count; voxel++) {
      Lanes.take(projected, voxel, coordinates);
      Lanes.put(starts, voxel, fit.fit(coordinates));
    }
    return List.<double[][]>of(starts);
  }

  private List<double[][]> curveByCurve(double[][] data, int count, double[] known) {
    List<double[][]> ranks = new ArrayList<>();
    double[] curve = new double[data.length];
    for (int voxel = 0; voxel < count; voxel++) {
      Lanes.take(data, voxel, curve);
      List<double[]> starts = ofCurve(curve, known);
      for (int rank = 0; rank < starts.size(); rank++) {
        if (rank == ranks.size()) {
          ranks.add(Lanes.rows(known.length, count));
        }
        Lanes.put(ranks.get(rank), voxel, starts.get(rank));
      }
    }
    return ranks;
  }

  private ReducedFit reducedFit(double[] known) {
    return kept(
        fits,
        key(known),
        () -> {
          double[] typical = typical(known);
          terms.evaluate(typical);
          List<Double> delays = groups.stream().map(group -> group.delay(typical)).toList();
          ResponseBasis basis =
              kept(
                  bases,
                  delays,
                  () ->
                      new ResponseBasis(
                          groups.stream().map(group -> group.input).toList(), delays));
          return new ReducedFit(
              new ReducedFunction(terms, groups, basis, open(known)), terms.parameters, known);
        });
  }

  private static <T> T kept(Map<List<Double>, T> store, List<Double> key, Supplier<T> make) {
    if (store.size() == MOST_KEPT && !store.containsKey(key)) {
      store.clear();
    }
    return store.computeIfAbsent(key, absent -> make.get());
  }

  private static List<Double> key(double[] known) {
    return Arrays.stream(known).boxed().toList();
  }

  private double[] withDelay(double[] known, double seconds) {
    double[] fixed = known.clone();
    fixed[delay] = seconds;
    return fixed;
  }

  private double[] typical(double[] known) {
    double[] whole = known.clone();
    Arrays.setAll(
        whole, j -> Double.isNaN(known[j]) ? terms.parameters.get(j).bounds().typical() : known[j]);
    return whole;
  }
}

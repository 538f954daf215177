package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;

/**
 * The product of {@link TruncatedSolution} for a {@link Circulant}, in under half the arithmetic.
 * Cosines see only the even half of a curve and sines its odd half; and each repeats, but for its
 * sign, in every quarter of the response.
 */
final class CirculantProduct implements RowProduct {
  private static final int WIDTH = 256;

  /**
   * For each quarter of the response, the signs of: even cosines, odd ones, even sines, odd ones.
   */
  private static final double[][] SIGNS = {
    {1, 1, 1, 1}, {1, -1, -1, 1}, {1, -1, 1, -1}, {1, 1, -1, -1}
  };

  /** The targets become a matrix times the sources. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares stages.
  private record Stage(double[][] matrix, double[][] sources, double[][] targets) {}

  /** First of the fields, so that the collector moves the rows together and they stay aligned. */
  private final RowPool pool;

  private final Circulant circulant;
  private final double[][] curves;
  private final double[][] spare;
  private final double[][] product;
  private final List<Stage> stages = new ArrayList<>();

  /** For curves of so many points, and the coefficients of the terms from {@code lowest} on. */
  CirculantProduct(Circulant circulant, int points, int rank, int lowest) {
    this.circulant = circulant;
    int order = circulant.order;
    int spares = 2 * order + 4;
    pool = new RowPool().renew(order + rank + spares, WIDTH);
    double[][] response = pool.take(order);
    double[][] coefficients = pool.take(rank);
    spare = pool.take(spares);
    curves = Arrays.copyOf(response, points);
    product = Arrays.copyOf(response, order + rank - lowest);
    System.arraycopy(coefficients, lowest, product, order, rank - lowest);
    analyse(circulant.terms.subList(0, rank), coefficients);
    synthesize(circulant.terms.subList(0, rank), coefficients, response);
  }

  /** Adds the stages from the curves to the terms' coefficients. */
  private void analyse(List<Circulant.Term> terms, double[][] coefficients) {
    int points = curves.length;
    int half = (points + 1) / 2;
    double middle = (points - 1) / 2.0;
    double[][] even = Arrays.copyOfRange(spare, 0, half);
    double[][] odd = Arrays.copyOfRange(spare, half, 2 * half);
    for (int i = 0; i < half; i++) {
      double weight = i == middle ? 0.5 : 1;
      add(
          new double[][] {{weight, weight}, {1, -1}},
          new double[][] {curves[i], curves[points - 1 - i]},
          new double[][] {even[i], odd[i]});
    }
    List<Integer> frequencies = terms.stream().map(Circulant.Term::frequency).distinct().toList();
    int count = frequencies.size();
    double[][] cosines = Arrays.copyOfRange(spare, 2 * half, 2 * half + count);
    double[][] sines = Arrays.copyOfRange(spare, 2 * half + count, 2 * half + 2 * count);
    add(waves(frequencies, middle, 0, half), even, cosines);
    add(waves(frequencies, middle, Math.PI / 2, half), odd, sines);
    for (int k = 0; k < terms.size(); k++) {
      Circulant.Term term = terms.get(k);
      double phase = circulant.angle(term.frequency(), middle) + term.phase() - term.shift();
      double scale = term.height() / term.value();
      int f = frequencies.indexOf(term.frequency());
      add(
          new double[][] {{scale * Math.cos(phase), -scale * Math.sin(phase)}},
          new double[][] {cosines[f], sines[f]},
          new double[][] {coefficients[k]});
    }
  }

  /** For each frequency, cos(θ(i − middle) − shift). */
  private double[][] waves(List<Integer> frequencies, double middle, double shift, int points) {
    return frequencies.stream()
        .map(f -> circulant.wave(f, -circulant.angle(f, middle) - shift, 1, points))
        .toArray(double[][]::new);
  }

  /** Adds the stages from the coefficients to the response. */
  private void synthesize(
      List<Circulant.Term> terms, double[][] coefficients, double[][] response) {
    int order = circulant.order;
    int quarter = order / 4 + 1;
    for (int kind = 0; kind < 4; kind++) {
      List<double[]> waves = new ArrayList<>();
      List<double[]> sources = new ArrayList<>();
      for (int k = 0; k < terms.size(); k++) {
        Circulant.Term term = terms.get(k);
        if ((term.isSine() ? 2 : 0) + term.frequency() % 2 == kind) {
          waves.add(circulant.wave(term.frequency(), -term.shift(), term.height(), quarter));
          sources.add(coefficients[k]);
        }
      }
      double[][] matrix = new double[quarter][waves.size()];
      for (int k = 0; k < waves.size(); k++) {
        Lanes.put(matrix, k, waves.get(k));
      }
      add(
          matrix,
          sources.toArray(double[][]::new),
          Arrays.copyOfRange(spare, kind * quarter, (kind + 1) * quarter));
    }
    for (int j = 0; j < quarter; j++) {
      add(
          SIGNS,
          new double[][] {
            spare[j], spare[quarter + j], spare[2 * quarter + j], spare[3 * quarter + j]
          },
          new double[][] {
            response[j],
            response[order / 2 - j],
            response[order / 2 + j],
            response[(order - j) % order]
          });
    }
  }

  private void add(double[][] matrix, double[][] sources, double[][] targets) {
    stages.add(new Stage(matrix, sources, targets));
  }

  @Override
  public int width() {
    return WIDTH;
  }

  /** These lie in the cache's lines as the product's rows do. */
  @Override
  public double[][] spareRows(int count) {
    return Arrays.copyOf(spare, count);
  }

  @Override
  public double[][] multiply(double[][] rows, int first, int count) {
    for (int i = 0; i < curves.length; i++) {
      System.arraycopy(rows[i], first, curves[i], 0, count);
    }
    for (int s = 0; s < stages.size(); s++) {
      Stage stage = stages.get(s);
      LaneSums.multiply(stage.matrix(), stage.sources(), stage.targets(), count);
    }
    return product;
  }
}

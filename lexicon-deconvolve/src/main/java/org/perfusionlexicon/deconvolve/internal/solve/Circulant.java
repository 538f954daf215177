package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.perfusionlexicon.numerics.SingularTerms;
import org.perfusionlexicon.numerics.Vectors;

/**
 * A circulant matrix of even order. Its singular vectors are cosines and sines, so its Fourier
 * transform decomposes it.
 */
final class Circulant {
  /**
   * A singular value with its right vector cos(θj − shift) and its left cos(θi + phase − shift).
   */
  record Term(int frequency, boolean isSine, double value, double phase, double height) {
    double shift() {
      return isSine ? Math.PI / 2 : 0;
    }
  }

  final int order;

  /** Largest first, without those that are zero to rounding. */
  final List<Term> terms;

  private Circulant(double[] column) {
    order = column.length;
    List<Term> all = new ArrayList<>();
    for (int frequency = 0; 2 * frequency <= order; frequency++) {
      boolean paired = frequency > 0 && 2 * frequency < order;
      double real = Vectors.dot(column, wave(frequency, 0, 1, order));
      double imaginary = paired ? Vectors.dot(column, wave(frequency, Math.PI / 2, 1, order)) : 0;
      double value = Math.hypot(real, imaginary);
      double phase = Math.atan2(imaginary, real);
      double height = Math.sqrt((paired ? 2.0 : 1.0) / order);
      all.add(new Term(frequency, false, value, phase, height));
      if (paired) {
        all.add(new Term(frequency, true, value, phase, height));
      }
    }
    all.sort(Comparator.comparingDouble(term -> -term.value()));
    double floor = SingularTerms.ROUNDING * all.get(0).value();
    terms = all.stream().filter(term -> term.value() > floor).toList();
  }

  /** The matrix that is given by rows, if it is one. */
  static Optional<Circulant> of(double[][] rows) {
    int order = rows.length;
    boolean circulant = order % 2 == 0 && rows[0].length == order;
    for (int i = 1; circulant && i < order; i++) {
      circulant =
          rows[i][0] == rows[i - 1][order - 1]
              && Arrays.equals(rows[i], 1, order, rows[i - 1], 0, order - 1);
    }
    return circulant
        ? Optional.of(new Circulant(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray()))
        : Optional.empty();
  }

  SingularTerms decomposition() {
    return new SingularTerms(
        terms.stream().mapToDouble(Term::value).toArray(),
        vectors(term -> term.phase() - term.shift()),
        vectors(term -> -term.shift()));
  }

  private double[][] vectors(ToDoubleFunction<Term> phase) {
    return terms.stream()
        .map(term -> wave(term.frequency(), phase.applyAsDouble(term), term.height(), order))
        .toArray(double[][]::new);
  }

  /** The angle θj of a frequency, within one turn. */
  double angle(int frequency, double j) {
    return 2 * Math.PI * (frequency * j % order) / order;
  }

  /** So many points of height · cos(θj + phase), from j = 0. */
  double[] wave(int frequency, double phase, double height, int points) {
    double[] wave = new double[points];
    for (int j = 0; j < points; j++) {
      wave[j] = height * Math.cos(angle(frequency, j) + phase);
    }
    return wave;
  }
}

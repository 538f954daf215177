package org.perfusionlexicon.perfusion.internal.susceptibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.ExponentialConvolution;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.Grids;

/**
 * A reference curve as tissues with other delays and transit times would show it, each with its
 * running area, ready to be fitted as K1 curve − K2 area.
 *
 * <p>The curves are smooth and alike, so a few orthonormal curves span them all. Data are projected
 * on those once, and the search then does not depend on the number of frames.
 */
final class TimedReferences {
  /**
   * The delays against the reference, in seconds. The first of each list is the reference's own.
   */
  private static final double[] DELAYS = {
    0, -4, -3, -2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2, 3, 4, 5, 6.5, 8, 10, 12, 14
  };

  /**
   * The mean transit times, in seconds, that replace the one which the reference is taken to have.
   */
  private static final double[] TRANSIT_TIMES = {3, 1.5, 4.2, 5.7, 7.5, 10, 13, 17, 22};

  private static final double FINE_STEP = 0.25;
  private static final int MOST_FINE_STEPS = 4000;

  /** The basis leaves out at most this share of any curve's length. */
  private static final double TOLERANCE = 3e-3;

  /** The orthonormal curves. */
  final double[][] basis;

  /** For each timing, its curve at unit length, in the basis. */
  final double[][] boluses;

  /**
   * For each timing, the part of its running area that its curve lacks, at unit length, in the
   * basis.
   */
  final double[][] leaks;

  /** Each timing's running area, as {@code areas[frame][timing]}. */
  final double[][] areas;

  private final double[] curveLengths;
  private final double[] leakLengths;
  private final double[] overlaps;

  /** Takes a reference on the frames' times. */
  TimedReferences(Curve reference) {
    List<double[]> curves = retimed(reference);
    int count = curves.size();
    areas = new double[reference.size()][count];
    curveLengths = new double[count];
    leakLengths = new double[count];
    overlaps = new double[count];
    List<double[]> units = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] curve = curves.get(k);
      double[] area = Grids.runningArea(reference.withValues(curve.clone(), Unit.UNSTATED));
      Lanes.put(areas, k, area);
      curveLengths[k] = normalize(curve);
      overlaps[k] = Vectors.dot(area, curve);
      Vectors.add(-overlaps[k], curve, area);
      leakLengths[k] = normalize(area);
      units.add(curve);
      units.add(area);
    }
    basis = spanning(units);
    boluses = new double[count][basis.length];
    leaks = new double[count][basis.length];
    for (int k = 0; k < count; k++) {
      Vectors.multiply(basis, units.get(2 * k), boluses[k]);
      Vectors.multiply(basis, units.get(2 * k + 1), leaks[k]);
    }
  }

  /** Gives K2 from the data's inner product with a timing's leak. */
  double k2(int timing, double alongLeak) {
    return -alongLeak / leakLengths[timing];
  }

  /** Gives K1 from the data's inner product with a timing's bolus. */
  double k1(int timing, double alongBolus, double k2) {
    return (alongBolus + k2 * overlaps[timing]) / curveLengths[timing];
  }

  /**
   * With exponential residues, a transit time of τ becomes T by keeping τ/T of the curve and
   * passing the rest through a compartment of T. The area is unchanged, so K1 stays a relative
   * volume.
   */
  private static List<double[]> retimed(Curve reference) {
    double span = reference.x(reference.size() - 1) - reference.x(0);
    int steps = (int) Math.min(Math.ceil(span / FINE_STEP), MOST_FINE_STEPS);
    double[] fine =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> reference.x(0) + span * i / steps)
            .toArray();
    double[] smooth = Arrays.stream(fine).map(time -> cubic(reference, time)).toArray();
    List<double[]> curves = new ArrayList<>();
    for (double transit : TRANSIT_TIMES) {
      double kept = TRANSIT_TIMES[0] / transit;
      Curve passed =
          new Curve(
              Vector.of(ExponentialConvolution.of(fine, smooth, 1 / transit)), Vector.of(fine));
      for (double delay : DELAYS) {
        curves.add(
            Arrays.stream(reference.grid().toArray())
                .map(time -> time - delay)
                .map(
                    time ->
                        kept * cubic(reference, time)
                            + (1 - kept) / transit * Grids.interpolate(passed, time))
                .toArray());
      }
    }
    return curves;
  }

  /** Interpolates by cubic Hermite pieces, since straight ones would blunt a shifted peak. */
  private static double cubic(Curve curve, double time) {
    int i = Grids.floor(curve.grid(), time);
    if (i < 0 || i == curve.size() - 1) {
      return curve.get(Math.max(i, 0));
    }
    double step = curve.x(i + 1) - curve.x(i);
    double x = (time - curve.x(i)) / step;
    double rise = curve.get(i + 1) - curve.get(i);
    double bend =
        (1 - x) * (step * Grids.slope(curve, i) - rise)
            - x * (step * Grids.slope(curve, i + 1) - rise);
    return curve.get(i) + x * rise + x * (1 - x) * bend;
  }

  /** Scales a curve to unit length, unless it is zero, and gives its former length. */
  private static double normalize(double[] curve) {
    double length = Math.max(Math.sqrt(Vectors.dot(curve, curve)), Double.MIN_NORMAL);
    Arrays.setAll(curve, i -> curve[i] / length);
    return length;
  }

  /** Orthogonalizes the reference's own pair, and then whichever curve is least well spanned. */
  private static double[][] spanning(List<double[]> units) {
    List<double[]> rests = units.stream().map(double[]::clone).toList();
    List<double[]> basis = new ArrayList<>();
    while (true) {
      double[] squares = rests.stream().mapToDouble(rest -> Vectors.dot(rest, rest)).toArray();
      int next = basis.size() < 2 ? basis.size() : Vectors.peak(squares);
      if (basis.size() >= 2 && !(squares[next] > TOLERANCE * TOLERANCE)) {
        return basis.toArray(double[][]::new);
      }
      double[] direction = rests.get(next).clone();
      normalize(direction);
      rests.forEach(rest -> Vectors.add(-Vectors.dot(rest, direction), direction, rest));
      basis.add(direction);
    }
  }
}

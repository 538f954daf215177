package org.perfusionlexicon.models.internal.kinetic;

import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.ResponseTable;
import org.perfusionlexicon.models.internal.kinetic.convolution.Tabulator;

/**
 * The distributed parameter model. I(t) is Fp until Tc = vp / Fp. With N = PS / Fp and y = (t - Tc)
 * PS / ve it then falls from Fp (1 - exp(-N)) at the rate Fp exp(-N - y) √(N / y) I₁(2 √(N y)) in
 * y, where I₁ is the modified Bessel function.
 *
 * <p>In z = √y that fall is a bell of unit width near √N, whatever N is. So a fixed number of
 * pieces that are even in z serves for all parameters, to about 1e-5 Fp.
 */
final class DistributedParameter extends TabulatedModel {
  private static final int PIECES = 48;
  private static final double HALF_WIDTH = 4.5;

  DistributedParameter() {
    super(
        Signature.of("M.IC1.010")
            .describedAs(
                "Plug flow Fp through a capillary of volume vp, which exchanges through PS with the"
                    + " interstitium ve beside each point. The response is Fp until vp/Fp, then"
                    + " falls as an integral of a Bessel function.")
            .departing(
                "The printed response is zero after the transit time. Its step function and the"
                    + " sign of its integral are corrected, and I1 is the modified Bessel function."
                    + " The length and the position cancel."));
  }

  @Override
  Tabulator tabulator() {
    return DistributedParameter::tabulate;
  }

  private static boolean tabulate(double[] p, double longestLag, ResponseTable table) {
    double flow = Limits.flow(p[0]);
    double passes = Limits.flow(p[1]) / flow;
    double rate = Limits.flow(p[1]) / Limits.volume(p[2]);
    double transit = Math.max(p[3], 0) / flow;
    double centre = Math.sqrt(passes);
    double z = Math.max(centre - HALF_WIDTH, 0);
    // A second beyond the longest lag keeps the table's end clear of the last sample.
    double horizon = Math.max(longestLag, 0) + 1;
    table.add(Math.min(transit + z * z / rate, horizon), flow, 0, flow, 0);
    double step =
        (Math.min(centre + HALF_WIDTH, Math.sqrt(rate * Math.max(horizon - transit, 0))) - z)
            / PIECES;
    double value = -flow * Math.expm1(-passes);
    double fall = flow * fall(centre, z);
    for (int piece = 0; step > 0 && piece < PIECES; piece++) {
      double middle = z + step / 2;
      double end = z + step;
      double nextFall = flow * fall(centre, end);
      double next =
          value - step / 3 * (z * fall + 4 * middle * flow * fall(centre, middle) + end * nextFall);
      table.add(2 * middle * step / rate, value, -rate * fall, next, -rate * nextFall);
      z = end;
      value = next;
      fall = nextFall;
    }
    return true;
  }

  /** The rate at which the residue falls in y, at z = √y. */
  private static double fall(double centre, double z) {
    double x = 2 * centre * z;
    double sum = 1;
    double term = 1;
    if (x < 20) {
      // The power series of 2 I₁(x) / x.
      for (int k = 1; term > 1e-14 * sum; k++) {
        term *= x * x / (4.0 * k * (k + 1));
        sum += term;
      }
      return centre * centre * Math.exp(-centre * centre - z * z) * sum;
    }
    // The asymptotic series of I₁(x) exp(-x) √(2 π x).
    for (int k = 1; Math.abs(term) > 1e-14; k++) {
      term *= ((2.0 * k - 1) * (2 * k - 1) - 4) / (8 * k * x);
      sum += term;
    }
    return centre / z * Math.exp(-(z - centre) * (z - centre)) * sum / Math.sqrt(2 * Math.PI * x);
  }
}

package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import static org.perfusionlexicon.models.internal.kinetic.variableprojection.TermProducts.DATA;
import static org.perfusionlexicon.models.internal.kinetic.variableprojection.TermProducts.FAST;
import static org.perfusionlexicon.models.internal.kinetic.variableprojection.TermProducts.FAST_NODE;
import static org.perfusionlexicon.models.internal.kinetic.variableprojection.TermProducts.LAG;
import static org.perfusionlexicon.models.internal.kinetic.variableprojection.TermProducts.SLOW;
import static org.perfusionlexicon.models.internal.kinetic.variableprojection.TermProducts.SLOW_NODE;

/**
 * Regresses a curve on the two terms, for amplitudes that are not negative. It then regresses the
 * residual on the terms' derivatives, for a Gauss-Newton step in the rates and the delay.
 */
final class AmplitudeRegression {
  private final double[][] products;

  // These are the entries of the inverse of the terms' Gram matrix, with zeros for a term that
  // is left out.
  private double fastFast;
  private double fastSlow;
  private double slowSlow;

  double fast;
  double slow;
  double explained;

  double fastStep;
  double slowStep;
  double lagStep;

  /** The step should raise the explained sum of squares by this much. */
  double gain;

  AmplitudeRegression(TermProducts terms) {
    products = terms.products;
  }

  void solveAmplitudes() {
    double ff = products[FAST][FAST];
    double fs = products[FAST][SLOW];
    double ss = products[SLOW][SLOW];
    double u = products[FAST][DATA];
    double v = products[SLOW][DATA];
    if (u * ss > v * fs && v * ff > u * fs && fs * fs < CoarseSearch.PARALLEL * ff * ss) {
      double inverse = 1 / (ff * ss - fs * fs);
      fastFast = ss * inverse;
      fastSlow = -fs * inverse;
      slowSlow = ff * inverse;
    } else {
      boolean faster = u > 0 && (v <= 0 || u * u * ss > v * v * ff);
      fastFast = faster ? 1 / ff : 0;
      fastSlow = 0;
      slowSlow = !faster && v > 0 ? 1 / ss : 0;
    }
    fast = fastFast * u + fastSlow * v;
    slow = fastSlow * u + slowSlow * v;
    explained = fast * u + slow * v;
  }

  /** Takes the damping of each unknown; one that is infinite holds it still. */
  void solveStep(double fastDamping, double slowDamping, double lagDamping) {
    double pp = fast * fast * across(FAST_NODE, FAST_NODE) + fastDamping;
    double qp = slow * fast * across(SLOW_NODE, FAST_NODE);
    double qq = slow * slow * across(SLOW_NODE, SLOW_NODE) + slowDamping;
    double dp = fast * across(LAG, FAST_NODE);
    double dq = slow * across(LAG, SLOW_NODE);
    double dd = across(LAG, LAG) + lagDamping;
    double p = fast * pull(FAST_NODE);
    double q = slow * pull(SLOW_NODE);
    double d = pull(LAG);
    double first = 1 / pp;
    double second = 1 / (qq - qp * qp * first);
    dq -= dp * qp * first;
    double rest = q - qp * p * first;
    lagStep = (d - dp * p * first - dq * rest * second) / (dd - dp * dp * first - dq * dq * second);
    slowStep = (rest - dq * lagStep) * second;
    fastStep = (p - qp * slowStep - dp * lagStep) * first;
    gain = p * fastStep + q * slowStep + d * lagStep;
  }

  /**
   * Gives the point that a share of the step leads to, with the amplitudes that should hold there.
   */
  GridPoint after(GridPoint from, double share) {
    double u = taken(FAST) * share;
    double v = taken(SLOW) * share;
    return new GridPoint(
        from.lag() + share * lagStep,
        fast - fastFast * u - fastSlow * v,
        from.fastNode() + share * fastStep,
        slow - fastSlow * u - slowSlow * v,
        from.slowNode() + share * slowStep,
        explained + share * (2 - share) * gain);
  }

  /** The overlap of a term with the change that the step makes at fixed amplitudes. */
  private double taken(int term) {
    double[] row = products[term];
    return row[FAST_NODE] * fast * fastStep + row[SLOW_NODE] * slow * slowStep + row[LAG] * lagStep;
  }

  /** Gives the inner product of two columns after the two terms have been projected out of them. */
  private double across(int first, int second) {
    double[] a = products[first];
    double[] b = products[second];
    return a[second]
        - a[FAST] * (fastFast * b[FAST] + fastSlow * b[SLOW])
        - a[SLOW] * (fastSlow * b[FAST] + slowSlow * b[SLOW]);
  }

  private double pull(int column) {
    double[] row = products[column];
    return row[DATA] - fast * row[FAST] - slow * row[SLOW];
  }
}

package org.perfusionlexicon.optimize.internal.leastsquares;

import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.numerics.Triangle;

/**
 * The residuals r and their Jacobian J at one point, with the products that steps and covariances
 * are made from.
 */
public final class Linearization {
  /**
   * A search that still holds the linearization at the point where it stopped, which spares a fit
   * one evaluation.
   */
  public interface Holder {
    /** The linearization at the end of the last search. */
    Linearization last();

    /**
     * The search takes no step from a start that {@linkplain #isSettled is settled} to this share.
     */
    double settledShare();
  }

  private final int unknowns;
  private final double[] residuals;
  private final double[][] jacobian;
  // The lower triangle of [J r]ᵀ[J r], with room for the kernels' spare sums.
  private final double[][] products;
  private final Triangle triangle;
  private final SweepOperator sweep;
  private boolean factored;
  private boolean inverted;

  /** For a problem of these sizes. */
  public Linearization(int unknowns, int residuals) {
    this.unknowns = unknowns;
    this.residuals = new double[residuals];
    jacobian = new double[unknowns][residuals];
    products = new double[unknowns + 4][unknowns + 5];
    triangle = new Triangle(unknowns);
    sweep = new SweepOperator(unknowns);
  }

  /** Evaluates at a point, and tells whether all is finite there. */
  public boolean at(Residuals function, double[] point) {
    function.differentiate(point, residuals, jacobian);
    multiply();
    // An exact derivative can be infinite on the edge of a model's domain, where a difference is
    // not.
    if (!isFinite() && Double.isFinite(cost()) && function instanceof WeightedResiduals objective) {
      objective.difference(point, residuals, jacobian);
      multiply();
    }
    return isFinite();
  }

  /** The number of unknowns. */
  public int unknowns() {
    return unknowns;
  }

  /** The number of residuals. */
  public int size() {
    return residuals.length;
  }

  /** One residual. */
  public double residual(int index) {
    return residuals[index];
  }

  /** rᵀr. */
  public double cost() {
    return products[unknowns][unknowns];
  }

  /** An entry of Jᵀr, which is half the gradient of the cost. */
  public double gradient(int j) {
    return products[unknowns][j];
  }

  /** An entry of JᵀJ or, where an index is the number of unknowns, of [J r]ᵀ[J r]. */
  public double normal(int j, int k) {
    return j >= k ? products[j][k] : products[k][j];
  }

  /** The QR factor of J with r beside it, for when JᵀJ has lost too many digits. */
  public Triangle triangle() {
    if (!factored) {
      triangle.clear(unknowns);
      for (int i = 0; i < residuals.length; i++) {
        for (int j = 0; j <= unknowns; j++) {
          triangle.put(j, column(j)[i]);
        }
        triangle.absorb();
      }
      factored = true;
    }
    return triangle;
  }

  /** How far the cost would fall over a step if the residuals were linear. */
  public double predictedFall(double[] step) {
    double fall = 0;
    for (int j = 0; j < unknowns; j++) {
      double sum = 0;
      if (factored) {
        for (int k = j; k < unknowns; k++) {
          sum += triangle.get(j, k) * step[k];
        }
        fall -= sum * (sum + 2 * triangle.get(j, unknowns));
      } else {
        for (int k = 0; k < j; k++) {
          sum += products[j][k] * step[k];
        }
        fall -= step[j] * (2 * (gradient(j) + sum) + products[j][j] * step[j]);
      }
    }
    return fall;
  }

  /**
   * Whether no step at all, were the residuals linear, could lower the cost by more than a share.
   * An unknown that presses against a bound stays there.
   */
  public boolean isSettled(double share, double[] point, double[] lower, double[] upper) {
    inverted = false;
    boolean blocked = false;
    sweep.load(products);
    for (int j = 0; j < unknowns; j++) {
      if (gradient(j) > 0 ? point[j] <= lower[j] : gradient(j) < 0 && point[j] >= upper[j]) {
        sweep.detach(j);
        blocked = true;
      } else if (gradient(j) * gradient(j) > share * cost() * products[j][j]) {
        return false;
      }
    }
    boolean regular = sweep.invert();
    inverted = regular && !blocked;
    return regular && sweep.fall() < share * cost();
  }

  /** (JᵀJ)⁻¹ with some unknowns held constant, or null if too many digits are lost. */
  @Nullable SweepOperator inverse(boolean[] constant, boolean any) {
    if (inverted && !any) {
      return sweep;
    }
    inverted = false;
    sweep.load(products);
    for (int j = 0; j < unknowns; j++) {
      if (constant[j]) {
        sweep.detach(j);
      }
    }
    return sweep.invert() ? sweep : null;
  }

  private boolean isFinite() {
    double trace = 0;
    for (int j = 0; j <= unknowns; j++) {
      trace += products[j][j];
    }
    return Double.isFinite(trace);
  }

  private double[] column(int j) {
    return j < unknowns ? jacobian[j] : residuals;
  }

  // Several sums share each pass, since one sum alone waits on every addition.
  private void multiply() {
    factored = false;
    inverted = false;
    multiplyFirstFour(column(0), column(1), column(2), column(3));
    for (int j = 4; j <= unknowns; j++) {
      for (int k = 0; k <= j; k += 5) {
        multiplyByFive(j, k);
      }
    }
  }

  private void multiplyFirstFour(double[] a, double[] b, double[] c, double[] d) {
    double aa = 0;
    double ba = 0;
    double bb = 0;
    double ca = 0;
    double cb = 0;
    double cc = 0;
    double da = 0;
    double db = 0;
    double dc = 0;
    double dd = 0;
    for (int i = 0; i < a.length; i++) {
      aa += a[i] * a[i];
      ba += b[i] * a[i];
      bb += b[i] * b[i];
      ca += c[i] * a[i];
      cb += c[i] * b[i];
      cc += c[i] * c[i];
      da += d[i] * a[i];
      db += d[i] * b[i];
      dc += d[i] * c[i];
      dd += d[i] * d[i];
    }
    products[0][0] = aa;
    products[1][0] = ba;
    products[1][1] = bb;
    products[2][0] = ca;
    products[2][1] = cb;
    products[2][2] = cc;
    products[3][0] = da;
    products[3][1] = db;
    products[3][2] = dc;
    products[3][3] = dd;
  }

  private void multiplyByFive(int j, int first) {
    double[] x = column(j);
    double[] a = column(first);
    double[] b = column(first + 1);
    double[] c = column(first + 2);
    double[] d = column(first + 3);
    double[] e = column(first + 4);
    double xa = 0;
    double xb = 0;
    double xc = 0;
    double xd = 0;
    double xe = 0;
    for (int i = 0; i < x.length; i++) {
      xa += x[i] * a[i];
      xb += x[i] * b[i];
      xc += x[i] * c[i];
      xd += x[i] * d[i];
      xe += x[i] * e[i];
    }
    double[] row = products[j];
    row[first] = xa;
    row[first + 1] = xb;
    row[first + 2] = xc;
    row[first + 3] = xd;
    row[first + 4] = xe;
  }
}

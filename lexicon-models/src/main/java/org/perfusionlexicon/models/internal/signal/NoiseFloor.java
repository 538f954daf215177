package org.perfusionlexicon.models.internal.signal;

import java.util.Arrays;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.formula.Law;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/**
 * M.SM1.999/noise-floor, the mean of a magnitude signal with Rician noise. For a true signal of z
 * noise levels it is sqrt(π/2) exp(-y) ₁F₁(3/2; 1; y) noise levels, with y = z²/2.
 */
final class NoiseFloor {
  /** Above this many noise levels the asymptotic series is exact to 1e-9; below, a table serves. */
  private static final int TABLE_END = 12;

  private static final int STEPS_PER_UNIT = 32;

  private final double[] means = new double[TABLE_END * STEPS_PER_UNIT + 1];
  private final double[] slopes = new double[means.length];

  private NoiseFloor() {
    for (int k = 0; k < means.length; k++) {
      double z = (double) k / STEPS_PER_UNIT;
      means[k] = scaledKummer(1, z * z / 2);
      slopes[k] = z / 2 * scaledKummer(2, z * z / 2) / STEPS_PER_UNIT;
    }
  }

  static PointwiseModel model() {
    Signature signature =
        Signature.of(
                "M.SM1.999/noise-floor",
                In.samples("true_signal", Q.SIGNAL)
                    .alsoCalled("model")
                    .within(0, SignalPorts.UNLIMITED)
                    .parameter(0, SignalPorts.UNLIMITED, 100)
                    .describedAs("the signal without noise, or its model"),
                In.samples("noise", Q.STANDARD_DEVIATION)
                    .withUnit(setup -> Q.SIGNAL.unit())
                    .within(0, SignalPorts.UNLIMITED)
                    .parameter(0, SignalPorts.UNLIMITED, 10)
                    .describedAs(
                        "standard deviation of the noise in the real and the imaginary part"),
                SignalPorts.SIGNAL)
            .named("Magnitude signal with a Rician noise floor")
            .describedAs(
                "The mean magnitude of a signal with Rician noise, which lies above the true signal"
                    + " where that is only a few noise levels.")
            .citing(
                "Gudbjartsson H, Patz S. The Rician distribution of noisy MRI data. Magn Reson Med"
                    + " 1995;34:910-914.");
    NoiseFloor table = new NoiseFloor();
    return new PointwiseModel(
        Equation.computed(signature, size -> table.new Mean(size)).giving(Solution.MAGNITUDE));
  }

  /** Sums sqrt(π/2) exp(-y) ₁F₁(3/2; b; y), whose terms are all positive. */
  private static double scaledKummer(int b, double y) {
    double term = Math.sqrt(Math.PI / 2) * Math.exp(-y);
    double sum = term;
    for (int n = 0; term > 1e-17 * sum; n++) {
      term *= (1.5 + n) * y / ((b + n) * (n + 1.0));
      sum += term;
    }
    return sum;
  }

  /** Variable 0 is the true signal, and 1 the noise level. */
  private final class Mean implements Law {
    private final double[][] variables;
    private final double[] bySignal;

    Mean(int size) {
      variables = new double[2][size];
      bySignal = new double[size];
    }

    @Override
    public void set(int variable, double value) {
      Arrays.fill(variables[variable], value);
    }

    @Override
    public void set(int variable, double[] series) {
      System.arraycopy(series, 0, variables[variable], 0, bySignal.length);
    }

    @Override
    public void evaluate(double[] values) {
      for (int i = 0; i < values.length; i++) {
        double signal = variables[0][i];
        double noise = variables[1][i];
        values[i] =
            Math.abs(signal) < TABLE_END * noise
                ? noise * tabulated(Math.abs(signal) / noise, i)
                : asymptotic(Math.abs(signal), noise, i);
        bySignal[i] *= signal < 0 ? -1 : 1;
      }
    }

    /** Interpolates by the cubic that meets the table in value and slope. */
    private double tabulated(double z, int sample) {
      int k = Math.min((int) (z * STEPS_PER_UNIT), means.length - 2);
      double t = z * STEPS_PER_UNIT - k;
      double rise = means[k + 1] - means[k];
      double square = 3 * rise - 2 * slopes[k] - slopes[k + 1];
      double cube = slopes[k] + slopes[k + 1] - 2 * rise;
      bySignal[sample] = (slopes[k] + t * (2 * square + 3 * t * cube)) * STEPS_PER_UNIT;
      return means[k] + t * (slopes[k] + t * (square + t * cube));
    }

    private double asymptotic(double signal, double noise, int sample) {
      double u = noise == 0 ? 0 : noise * noise / (signal * signal);
      bySignal[sample] = 1 - u * (0.5 + u * (3 / 8.0 + u * (15 / 16.0 + u * (525 / 128.0))));
      return signal * (1 + u * (0.5 + u * (1 / 8.0 + u * (3 / 16.0 + u * (75 / 128.0)))));
    }

    @Override
    public boolean differentiate(double[] values, double[][] rows) {
      evaluate(values);
      System.arraycopy(bySignal, 0, rows[0], 0, rows[0].length);
      // The mean is homogeneous in signal and noise, so one derivative gives the other.
      for (int i = 0; i < rows[1].length; i++) {
        double noise = variables[1][i];
        rows[1][i] = noise == 0 ? 0 : (values[i] - variables[0][i] * bySignal[i]) / noise;
      }
      return true;
    }
  }
}

package org.perfusionlexicon.perfusion.internal.aif;

import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;

/**
 * The outline of a curve that starts from zero, for the checks. Times are in seconds.
 *
 * @param arrival the time of the last point before the bolus
 * @param rise when the curve first crosses half its peak
 * @param width the full width at half the peak
 * @param tail the mean of the last quarter of the points
 * @param step the time between the points at the peak
 */
public record BolusShape(
    double peak,
    double peakTime,
    double arrival,
    double rise,
    double width,
    double tail,
    double step) {
  /** Takes two or more finite values. */
  public static BolusShape of(double[] values, Vector times) {
    FirstPass pass = FirstPass.of(values, times);
    int after = Math.max(1, pass.peak());
    return new BolusShape(
        pass.top(),
        times.get(pass.peak()),
        times.get(Math.max(0, pass.onset())),
        pass.rise(),
        pass.width(),
        pass.tail(),
        times.get(after) - times.get(after - 1));
  }

  /** Takes a curve of two or more finite values. */
  public static BolusShape of(Curve curve) {
    return of(curve.toArray(), curve.grid());
  }
}

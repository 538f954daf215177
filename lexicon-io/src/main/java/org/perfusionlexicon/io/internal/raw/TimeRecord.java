package org.perfusionlexicon.io.internal.raw;

import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/**
 * One account that a file gives of its volumes' times.
 *
 * @param source where it stands. A stored run names this, so one source always gives one result.
 * @param doubt why it is used only if it is picked; empty if it can be trusted
 * @param caveat what the user is to be told if it is used, or nothing
 */
public record TimeRecord(String source, Vector times, String doubt, String caveat) {
  /** A trusted record of times in s. */
  public static TimeRecord of(String source, double[] times) {
    return new TimeRecord(source, Vector.of(times, Unit.SECOND), "", "");
  }

  /** A trusted record of even steps from 0. */
  public static TimeRecord even(String source, double step, int frames) {
    return of(source, IntStream.range(0, frames).mapToDouble(i -> i * step).toArray());
  }

  /** This record with a reason to doubt it, unless it has one already. An empty one is none. */
  public TimeRecord doubted(String reason) {
    return doubt.isEmpty() ? new TimeRecord(source, times, reason, caveat) : this;
  }

  public TimeRecord withCaveat(String warning) {
    return new TimeRecord(source, times, doubt, warning);
  }

  public boolean isTrusted() {
    return doubt.isEmpty();
  }

  /** The mean time from one volume to the next. */
  public double meanStep() {
    return (times.get(times.size() - 1) - times.get(0)) / (times.size() - 1);
  }
}

package org.perfusionlexicon.support;

import java.util.List;

/**
 * A process that gives the unknowns of the one fit beneath it under other names. Errors then pass
 * through it without a second fit.
 */
public interface ReportsFit {
  /** An output that is a power of an unknown, as T1 is R1 to the power of -1. */
  record Reported(String output, String unknown, double power) {}

  /** Lists such outputs. Every unknown must be among them to the power of 1. */
  List<Reported> reported();
}

package org.perfusionlexicon.pipeline;

/** How a result folder is written. */
public enum WriteOption {
  /** Adds {@code report.html}. */
  REPORT,

  /** Replaces a folder that holds earlier results. A folder of other things is never replaced. */
  REPLACE
}

package org.perfusionlexicon.pipeline;

/**
 * Hears how a run goes, on the thread that started it. Each method does nothing unless overridden.
 */
public interface RunListener {
  /** So many of the voxels of a pass over the image are done. A run may make several passes. */
  default void progress(String pass, int done, int total) {}

  /** Something that the user should know, such as a doubt about an input. */
  default void warning(String message) {}

  /** A fact about what was done, such as a resampling. */
  default void note(String message) {}
}

package org.perfusionlexicon.engine.run;

/** Hears how far a pass over the voxels has come. Called on the thread that started the run. */
public interface Progress {
  /** Hears nothing. */
  Progress SILENT = (stage, done, total) -> {};

  /** Reports that so many of a stage's voxels are done. */
  void advance(String stage, int done, int total);
}

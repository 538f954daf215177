package org.perfusionlexicon.optimize.internal.leastsquares;

/**
 * The ways in which a voxel is fitted, fastest first. docs/internals.md says when each is taken.
 */
enum FitPath {
  CONFIRMED_IN_ROWS("start confirmed as the minimum, in rows"),
  CONFIRMED_BY_VOXEL("start confirmed as the minimum, with derivatives by voxel"),
  SEARCHED("optimizer run from the block's start"),
  ALONE("started and optimized one voxel at a time");

  final String words;

  FitPath(String words) {
    this.words = words;
  }
}

package org.perfusionlexicon.engine.uncertainty;

/** The derivative of one output number by one input number, for each voxel of a block. */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
record Slope(int output, int input, double[] row) {}

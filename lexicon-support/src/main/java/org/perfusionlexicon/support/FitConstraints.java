package org.perfusionlexicon.support;

/**
 * What a fit asks of its minimum, with a number for each unknown.
 *
 * @param roots the square roots of the data points' weights; empty for none
 * @param initial where the search is to start; NaN where the model is to say
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record FitConstraints(double[] roots, double[] lower, double[] upper, double[] initial) {}

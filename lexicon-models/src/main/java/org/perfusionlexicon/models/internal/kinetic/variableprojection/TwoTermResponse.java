package org.perfusionlexicon.models.internal.kinetic.variableprojection;

/**
 * The two-term response that best explains a curve at one delay. Neither amplitude is negative. An
 * impulse is a fast term of infinite rate, whose amplitude is its weight.
 */
public record TwoTermResponse(
    double delay, double fast, double fastRate, double slow, double slowRate) {}

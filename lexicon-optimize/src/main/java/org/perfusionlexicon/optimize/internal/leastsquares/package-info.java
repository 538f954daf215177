/**
 * Carries out a fit, for one curve or a block: starts, bounds, weights, the test for a minimum, and
 * errors.
 */
@NullMarked
package org.perfusionlexicon.optimize.internal.leastsquares;

import org.jspecify.annotations.NullMarked;

/**
 * Solves for the impulse response, by truncated or regularized SVD or by a model of transit times.
 */
@NullMarked
package org.perfusionlexicon.deconvolve.internal.solve;

import org.jspecify.annotations.NullMarked;

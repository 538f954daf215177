/** The rules of G.DI1, which turn a convolution into a matrix product. */
@NullMarked
package org.perfusionlexicon.deconvolve.internal.discretization;

import org.jspecify.annotations.NullMarked;

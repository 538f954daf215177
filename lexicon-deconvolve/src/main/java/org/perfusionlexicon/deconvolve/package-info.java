/** Binds the processes of deconvolution: G.MI1.003, G.DE and G.DI. */
@NullMarked
package org.perfusionlexicon.deconvolve;

import org.jspecify.annotations.NullMarked;

/**
 * Arithmetic that knows nothing of the lexicon: loops over rows of voxels, convolution,
 * decompositions and quantiles. It is not offered to plug-ins or programs.
 */
@NullMarked
package org.perfusionlexicon.numerics;

import org.jspecify.annotations.NullMarked;

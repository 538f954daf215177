/** Convolves a delayed AIF with exponentials or a tabulated response, with the derivatives. */
@NullMarked
package org.perfusionlexicon.models.internal.kinetic.convolution;

import org.jspecify.annotations.NullMarked;

/** Brings an image to another grid, by the positions in the two headers. */
@NullMarked
package org.perfusionlexicon.io.internal.resample;

import org.jspecify.annotations.NullMarked;

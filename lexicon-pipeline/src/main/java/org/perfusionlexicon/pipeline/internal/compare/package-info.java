/** Compares the inputs and the maps of two result folders. */
@NullMarked
package org.perfusionlexicon.pipeline.internal.compare;

import org.jspecify.annotations.NullMarked;

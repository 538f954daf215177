/** Fits of chained models, and of several data sets that share parameters. */
@NullMarked
package org.perfusionlexicon.optimize.internal.chain;

import org.jspecify.annotations.NullMarked;

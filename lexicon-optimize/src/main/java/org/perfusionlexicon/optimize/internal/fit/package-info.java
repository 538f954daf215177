/** The processes of a fit: inversions, optimizers, the least-squares cost and model selection. */
@NullMarked
package org.perfusionlexicon.optimize.internal.fit;

import org.jspecify.annotations.NullMarked;

/** Binds the processes of inversion and optimization, and the fitter that every optimizer uses. */
@NullMarked
package org.perfusionlexicon.optimize;

import org.jspecify.annotations.NullMarked;

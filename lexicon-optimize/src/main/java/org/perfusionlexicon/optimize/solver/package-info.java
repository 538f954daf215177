/** Non-linear least-squares solvers, which can also be used without the lexicon. */
@NullMarked
package org.perfusionlexicon.optimize.solver;

import org.jspecify.annotations.NullMarked;

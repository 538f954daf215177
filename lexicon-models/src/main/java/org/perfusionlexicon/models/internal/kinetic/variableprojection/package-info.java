/**
 * Fits two-term responses by variable projection, which gives a kinetic fit its start and usually
 * its minimum. docs/internals.md has the mathematics.
 */
@NullMarked
package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import org.jspecify.annotations.NullMarked;

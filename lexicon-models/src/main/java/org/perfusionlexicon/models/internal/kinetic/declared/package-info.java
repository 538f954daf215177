/** Curves, derivatives and starts for a kinetic model that only states its impulse response. */
@NullMarked
package org.perfusionlexicon.models.internal.kinetic.declared;

import org.jspecify.annotations.NullMarked;

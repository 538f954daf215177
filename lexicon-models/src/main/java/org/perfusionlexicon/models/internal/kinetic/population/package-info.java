/** The population AIFs of M.IC2. */
@NullMarked
package org.perfusionlexicon.models.internal.kinetic.population;

import org.jspecify.annotations.NullMarked;

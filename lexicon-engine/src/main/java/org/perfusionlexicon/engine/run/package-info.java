/** Runs a plan: the loop over blocks of voxels, its threads, and the maps that it fills. */
@NullMarked
package org.perfusionlexicon.engine.run;

import org.jspecify.annotations.NullMarked;

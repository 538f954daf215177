/** Serves a bound process its inputs and takes its outputs, for one voxel or a block of them. */
@NullMarked
package org.perfusionlexicon.engine.block;

import org.jspecify.annotations.NullMarked;

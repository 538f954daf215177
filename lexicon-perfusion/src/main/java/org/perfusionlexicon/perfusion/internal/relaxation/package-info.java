/** Estimates native R1 by variable flip angles, or by inversion or saturation recovery. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.relaxation;

import org.jspecify.annotations.NullMarked;

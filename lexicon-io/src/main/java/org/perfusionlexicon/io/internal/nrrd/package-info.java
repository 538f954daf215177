/** Reads NRRD, with the keys that 3D Slicer adds. */
@NullMarked
package org.perfusionlexicon.io.internal.nrrd;

import org.jspecify.annotations.NullMarked;

/** Reads NIfTI and Analyze, and writes NIfTI. */
@NullMarked
package org.perfusionlexicon.io.internal.nifti;

import org.jspecify.annotations.NullMarked;

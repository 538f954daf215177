/** Converts signal to concentration, with the calibration that this needs. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.conversion;

import org.jspecify.annotations.NullMarked;

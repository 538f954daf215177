/** Finds the bolus's arrival and the baseline before it. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.timing;

import org.jspecify.annotations.NullMarked;

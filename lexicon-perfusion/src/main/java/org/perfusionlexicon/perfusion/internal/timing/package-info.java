/** Settles a series' timing: the bolus's arrival, the baseline, faulty frames and slice times. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.timing;

import org.jspecify.annotations.NullMarked;

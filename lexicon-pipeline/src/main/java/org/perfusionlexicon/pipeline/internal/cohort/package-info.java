/** Reads a cohort's table of subjects. */
@NullMarked
package org.perfusionlexicon.pipeline.internal.cohort;

import org.jspecify.annotations.NullMarked;

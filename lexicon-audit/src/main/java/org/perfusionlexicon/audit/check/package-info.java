/** Holds a pipeline, CAPLEX XML or a paper's prose against the lexicon, and reports findings. */
@NullMarked
package org.perfusionlexicon.audit.check;

import org.jspecify.annotations.NullMarked;

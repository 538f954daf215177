/** The library that programs call. Start at {@link org.perfusionlexicon.pipeline.Lexicon}. */
@NullMarked
package org.perfusionlexicon.pipeline;

import org.jspecify.annotations.NullMarked;

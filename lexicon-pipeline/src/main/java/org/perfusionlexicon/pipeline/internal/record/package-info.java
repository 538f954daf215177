/** Writes result folders with their {@code run.json}, and replays them. */
@NullMarked
package org.perfusionlexicon.pipeline.internal.record;

import org.jspecify.annotations.NullMarked;

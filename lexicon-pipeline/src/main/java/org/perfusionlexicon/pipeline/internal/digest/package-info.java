/** Hashes inputs, results and plug-ins for the record of a run. */
@NullMarked
package org.perfusionlexicon.pipeline.internal.digest;

import org.jspecify.annotations.NullMarked;

/** Reads YAML and JSON with their line numbers, checks a pipeline's outline, and writes JSON. */
@NullMarked
package org.perfusionlexicon.engine.document;

import org.jspecify.annotations.NullMarked;

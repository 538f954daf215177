/**
 * Runs one process outside a pipeline, and names this build. The engine's packages serve the
 * product's own modules, and are not offered to programs.
 */
@NullMarked
package org.perfusionlexicon.engine;

import org.jspecify.annotations.NullMarked;

/**
 * Turns a pipeline and its arguments into a plan: opens inputs, chooses among alternatives and
 * wires steps.
 */
@NullMarked
package org.perfusionlexicon.engine.resolve;

import org.jspecify.annotations.NullMarked;

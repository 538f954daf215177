/**
 * Carries errors through a pipeline's steps, to first order. It lies in the engine because it needs
 * the plan, which no other process sees.
 */
@NullMarked
package org.perfusionlexicon.engine.uncertainty;

import org.jspecify.annotations.NullMarked;

/** Evaluates, inverts and fits a model that is one equation at each sample. */
@NullMarked
package org.perfusionlexicon.models.internal.pointwise;

import org.jspecify.annotations.NullMarked;

/** Parses typed formulas, and evaluates them with their derivatives. */
@NullMarked
package org.perfusionlexicon.models.internal.formula;

import org.jspecify.annotations.NullMarked;

/** Suggests what a misspelt name was meant to be. */
@NullMarked
package org.perfusionlexicon.support.spelling;

import org.jspecify.annotations.NullMarked;

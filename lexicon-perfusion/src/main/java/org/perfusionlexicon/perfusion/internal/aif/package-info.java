/** Estimates the AIF: from the literature, from a mask, or by a search for an artery. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.aif;

import org.jspecify.annotations.NullMarked;

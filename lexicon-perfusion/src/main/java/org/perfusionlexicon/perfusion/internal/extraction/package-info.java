/** Extracts perfusion quantities from fits, descriptors and identities, with their errors. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.extraction;

import org.jspecify.annotations.NullMarked;

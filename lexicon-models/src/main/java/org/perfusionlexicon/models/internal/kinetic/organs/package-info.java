/** Kinetic models outside the lexicon, for the liver and for studies with no artery. */
@NullMarked
package org.perfusionlexicon.models.internal.kinetic.organs;

import org.jspecify.annotations.NullMarked;

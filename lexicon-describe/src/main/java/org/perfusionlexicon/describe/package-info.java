/** The curve descriptors of G.CD. */
@NullMarked
package org.perfusionlexicon.describe;

import org.jspecify.annotations.NullMarked;

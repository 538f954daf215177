/** The segmentation methods of G.SE. */
@NullMarked
package org.perfusionlexicon.segment;

import org.jspecify.annotations.NullMarked;

/** Finds the motion of a series, or of one volume against another. */
@NullMarked
package org.perfusionlexicon.motion.internal.estimate;

import org.jspecify.annotations.NullMarked;

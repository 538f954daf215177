/** Holds, blurs and interpolates the volumes of a series. */
@NullMarked
package org.perfusionlexicon.motion.internal.volume;

import org.jspecify.annotations.NullMarked;

/** Motion correction: rigid and deformable registration of a dynamic series. */
@NullMarked
package org.perfusionlexicon.motion;

import org.jspecify.annotations.NullMarked;

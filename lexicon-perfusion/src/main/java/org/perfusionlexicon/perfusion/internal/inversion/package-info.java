/** What the processes that invert a signal model share. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.inversion;

import org.jspecify.annotations.NullMarked;

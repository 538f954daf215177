/** The processes that correct motion, apply it to other images, and look for it. */
@NullMarked
package org.perfusionlexicon.motion.internal.process;

import org.jspecify.annotations.NullMarked;

/** The kinds of motion, each as a displacement that a row of parameters gives. */
@NullMarked
package org.perfusionlexicon.motion.internal.transform;

import org.jspecify.annotations.NullMarked;

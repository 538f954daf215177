/** Binds each port of a process to a value, a wire or a method, and checks quantities and units. */
@NullMarked
package org.perfusionlexicon.engine.bind;

import org.jspecify.annotations.NullMarked;

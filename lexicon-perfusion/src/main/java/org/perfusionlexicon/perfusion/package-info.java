/** Binds the perfusion processes of section P. */
@NullMarked
package org.perfusionlexicon.perfusion;

import org.jspecify.annotations.NullMarked;

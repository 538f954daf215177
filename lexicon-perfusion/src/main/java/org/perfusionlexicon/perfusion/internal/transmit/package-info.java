/** Maps the transmit field B1, which scales every flip angle. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.transmit;

import org.jspecify.annotations.NullMarked;

/** The signal and relaxation models of M.SM and M.EL. */
@NullMarked
package org.perfusionlexicon.models.internal.signal;

import org.jspecify.annotations.NullMarked;

/** The models of M.LC1, for contrast agent that leaks during DSC. */
@NullMarked
package org.perfusionlexicon.models.internal.kinetic.leakage;

import org.jspecify.annotations.NullMarked;

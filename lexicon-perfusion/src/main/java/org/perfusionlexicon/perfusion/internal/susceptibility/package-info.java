/** The steps that are particular to DSC: R2* change, leakage, blood volume and normalization. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.susceptibility;

import org.jspecify.annotations.NullMarked;

/** The tracer-kinetic models of M.IC1. */
@NullMarked
package org.perfusionlexicon.models.internal.kinetic;

import org.jspecify.annotations.NullMarked;

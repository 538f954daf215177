/** The statistics of G.US and the averaging of G.AV. */
@NullMarked
package org.perfusionlexicon.stats;

import org.jspecify.annotations.NullMarked;

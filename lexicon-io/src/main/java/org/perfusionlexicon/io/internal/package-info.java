/** Finds the format of a file, applies its sidecar, settles its frame times and aligns its grid. */
@NullMarked
package org.perfusionlexicon.io.internal;

import org.jspecify.annotations.NullMarked;

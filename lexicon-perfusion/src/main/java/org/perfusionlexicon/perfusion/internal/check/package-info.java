/** The checks that judge a study as a whole, from its AIF and a bounded sample of its voxels. */
@NullMarked
package org.perfusionlexicon.perfusion.internal.check;

import org.jspecify.annotations.NullMarked;

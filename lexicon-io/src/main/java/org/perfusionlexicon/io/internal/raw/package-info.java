/**
 * What all image formats share: stored samples, their encodings, and reading them a window at a
 * time.
 */
@NullMarked
package org.perfusionlexicon.io.internal.raw;

import org.jspecify.annotations.NullMarked;

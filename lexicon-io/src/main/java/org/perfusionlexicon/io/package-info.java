/** Reads and writes images and tables, and converts images to and from ND4J's arrays. */
@NullMarked
package org.perfusionlexicon.io;

import org.jspecify.annotations.NullMarked;

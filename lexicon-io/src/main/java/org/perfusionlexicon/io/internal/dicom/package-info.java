/** Parses DICOM files and assembles their slices into a series. */
@NullMarked
package org.perfusionlexicon.io.internal.dicom;

import org.jspecify.annotations.NullMarked;

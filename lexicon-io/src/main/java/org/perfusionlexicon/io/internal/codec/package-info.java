/** Decodes the compressed frames that DICOM files hold. */
@NullMarked
package org.perfusionlexicon.io.internal.codec;

import org.jspecify.annotations.NullMarked;

/** Reads and writes CAPLEX XML. */
@NullMarked
package org.perfusionlexicon.audit.xml;

import org.jspecify.annotations.NullMarked;

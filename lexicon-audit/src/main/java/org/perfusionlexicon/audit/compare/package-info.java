/** Finds the methods and settings in which two descriptions of an analysis differ. */
@NullMarked
package org.perfusionlexicon.audit.compare;

import org.jspecify.annotations.NullMarked;

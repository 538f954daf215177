/** Writes the methods section of a plan, from the templates of {@code phrases.tsv}. */
@NullMarked
package org.perfusionlexicon.audit.methods;

import org.jspecify.annotations.NullMarked;

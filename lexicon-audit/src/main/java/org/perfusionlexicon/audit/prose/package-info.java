/**
 * Fills in the checklist from a paper's sentences. The words that it knows are all in {@code
 * vocabulary.tsv}; the classes hold only the rules by which they are weighed.
 */
@NullMarked
package org.perfusionlexicon.audit.prose;

import org.jspecify.annotations.NullMarked;

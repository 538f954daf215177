/** Derives the JSON Schema of pipeline files from the installed signatures. */
@NullMarked
package org.perfusionlexicon.audit.schema;

import org.jspecify.annotations.NullMarked;

/** A resolved pipeline, which the executor, the audit, the methods text and the record all read. */
@NullMarked
package org.perfusionlexicon.engine.plan;

import org.jspecify.annotations.NullMarked;

/** Makes {@code report.html} and the statistics by region. */
@NullMarked
package org.perfusionlexicon.pipeline.internal.report;

import org.jspecify.annotations.NullMarked;

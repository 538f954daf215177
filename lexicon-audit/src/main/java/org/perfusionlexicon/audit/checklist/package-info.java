/** What a DCE or a DSC study must report, in one form for papers, pipelines and runs. */
@NullMarked
package org.perfusionlexicon.audit.checklist;

import org.jspecify.annotations.NullMarked;

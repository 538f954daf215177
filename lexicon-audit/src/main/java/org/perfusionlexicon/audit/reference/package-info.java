/** Lists and explains codes, ports and pipelines in a user's words. */
@NullMarked
package org.perfusionlexicon.audit.reference;

import org.jspecify.annotations.NullMarked;

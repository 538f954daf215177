/** Reads delimited text and workbooks as people save them, and writes CSV. */
@NullMarked
package org.perfusionlexicon.io.internal.table;

import org.jspecify.annotations.NullMarked;

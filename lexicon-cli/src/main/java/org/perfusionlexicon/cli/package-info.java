/** The entry point of the {@code lexicon} command. */
@NullMarked
package org.perfusionlexicon.cli;

import org.jspecify.annotations.NullMarked;

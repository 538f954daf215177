/** The subcommands: each parses its arguments, calls the library and prints. */
@NullMarked
package org.perfusionlexicon.cli.internal;

import org.jspecify.annotations.NullMarked;

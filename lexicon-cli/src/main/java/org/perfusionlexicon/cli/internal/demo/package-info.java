/** The simulated studies of {@code lexicon demo}, with their true values. */
@NullMarked
package org.perfusionlexicon.cli.internal.demo;

import org.jspecify.annotations.NullMarked;

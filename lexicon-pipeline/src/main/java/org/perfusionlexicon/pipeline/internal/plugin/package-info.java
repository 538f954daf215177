/** Loads plug-in jars, each in a class loader of its own. */
@NullMarked
package org.perfusionlexicon.pipeline.internal.plugin;

import org.jspecify.annotations.NullMarked;

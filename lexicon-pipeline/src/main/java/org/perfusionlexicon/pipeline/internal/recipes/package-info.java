/** Holds the recipes, and finds the pipeline or the stored run that a name stands for. */
@NullMarked
package org.perfusionlexicon.pipeline.internal.recipes;

import org.jspecify.annotations.NullMarked;

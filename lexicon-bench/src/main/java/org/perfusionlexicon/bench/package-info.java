/** Benchmarks of the recipes, beside other libraries. */
@NullMarked
package org.perfusionlexicon.bench;

import org.jspecify.annotations.NullMarked;

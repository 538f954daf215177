/** The values that cross ports: numbers, curves, images and masks, with their units. */
@NullMarked
package org.perfusionlexicon.api.value;

import org.jspecify.annotations.NullMarked;

/**
 * What the product's own modules share above the API: storage, problems, and helpers for curves and
 * images. It is not offered to plug-ins or programs.
 */
@NullMarked
package org.perfusionlexicon.support;

import org.jspecify.annotations.NullMarked;

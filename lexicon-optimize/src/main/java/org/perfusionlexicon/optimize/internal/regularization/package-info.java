/** Linear least squares, and the rules of G.OP3 that choose a regularization parameter. */
@NullMarked
package org.perfusionlexicon.optimize.internal.regularization;

import org.jspecify.annotations.NullMarked;

/**
 * The roles that a process takes as another's method: model, cost, optimizer, discretization and
 * regularization.
 */
@NullMarked
package org.perfusionlexicon.api.method;

import org.jspecify.annotations.NullMarked;

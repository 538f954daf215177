/** The descriptive models of M.DM, and the model of a typed formula. */
@NullMarked
package org.perfusionlexicon.models.internal.descriptive;

import org.jspecify.annotations.NullMarked;

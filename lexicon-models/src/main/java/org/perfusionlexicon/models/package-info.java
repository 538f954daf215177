/** Binds the forward models of section M. */
@NullMarked
package org.perfusionlexicon.models;

import org.jspecify.annotations.NullMarked;

/** The identities of M.ID, which relate perfusion quantities to one another. */
@NullMarked
package org.perfusionlexicon.models.internal.identity;

import org.jspecify.annotations.NullMarked;

/**
 * What a process is written against: {@code Process}, its ports and signature, and the catalogue of
 * the lexicon's codes.
 */
@NullMarked
package org.perfusionlexicon.api;

import org.jspecify.annotations.NullMarked;

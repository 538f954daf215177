/**
 * Reads a paper in the form in which its author holds it, and gives its sentences with their lines
 * and sections. Each format is first brought to one plain form, in which a heading starts with
 * {@code #}, the cells of a table are parted by {@code |}, and every line keeps its number.
 */
@NullMarked
package org.perfusionlexicon.audit.manuscript;

import org.jspecify.annotations.NullMarked;

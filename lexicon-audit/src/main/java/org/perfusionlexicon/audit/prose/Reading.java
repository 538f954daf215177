package org.perfusionlexicon.audit.prose;

import org.perfusionlexicon.audit.checklist.Item;

/**
 * A value that a sentence gives for an item, of whichever scan.
 *
 * @param hasUnit whether a unit was stated; if not, the value is the bare number
 * @param row where its wording stands in the vocabulary, which has the surest first
 */
record Reading(Item item, double value, boolean hasUnit, int row, int start, int end) {
  /** The same value, ranked after all that a name gives for certain. */
  Reading unsure() {
    return new Reading(item, value, hasUnit, row + 1, start, end);
  }
}

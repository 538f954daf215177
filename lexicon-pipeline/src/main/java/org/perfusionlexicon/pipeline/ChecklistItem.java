package org.perfusionlexicon.pipeline;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One thing that a DCE or DSC study must report, and what its description says of it.
 *
 * @param item its published name, such as {@code kinetic_model} or {@code TR}
 * @param codes those of the methods that were used; none for a number
 * @param unit that of the value; empty for a method and for a fraction
 * @param line where it is said, from 1; else 0
 * @param quote the words that it comes from; for an item that is not found, any that deny it
 */
public record ChecklistItem(
    String item,
    boolean found,
    List<String> codes,
    OptionalDouble value,
    String unit,
    int line,
    String quote) {
  /** Copies the codes. */
  public ChecklistItem {
    codes = List.copyOf(codes);
  }
}

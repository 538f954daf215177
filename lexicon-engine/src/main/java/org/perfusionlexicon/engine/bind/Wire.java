package org.perfusionlexicon.engine.bind;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;

/**
 * A pipeline's input, or an output of one of its steps, as a port sees it before anything runs.
 *
 * @param name as a pipeline refers to it, without the dollar sign
 * @param slot where the executor keeps it
 * @param member its index among the slot's named numbers, or -1
 * @param type its type for one voxel; {@code Value} if that is not known yet
 * @param literal the value itself, if it is known and common to all voxels
 * @param members for a step's named numbers, the wire of each
 */
public record Wire(
    String name,
    int slot,
    int member,
    Quantity quantity,
    Class<? extends Value> type,
    Unit unit,
    Unit gridUnit,
    @Nullable Value literal,
    List<Wire> members) {
  /** Makes a wire that has no members. */
  public Wire(
      String name,
      int slot,
      int member,
      Quantity quantity,
      Class<? extends Value> type,
      Unit unit,
      Unit gridUnit,
      @Nullable Value literal) {
    this(name, slot, member, quantity, type, unit, gridUnit, literal, List.of());
  }

  /** Gives a copy of this wire with members. */
  public Wire withMembers(List<Wire> wires) {
    return new Wire(
        name, slot, member, quantity, type, unit, gridUnit, literal, List.copyOf(wires));
  }
}

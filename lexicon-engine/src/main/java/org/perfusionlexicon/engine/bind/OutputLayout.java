package org.perfusionlexicon.engine.bind;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.value.Unit;

/** The outputs of a node, laid out so that setting one for each voxel costs little. */
public final class OutputLayout {
  /** One output with its unit and those of its members. */
  public record Slot(Out<?> port, Unit unit, List<String> memberNames, List<Unit> memberUnits) {
    static Slot of(Out<?> port, Setup setup) {
      return new Slot(
          port,
          setup.unit(port),
          List.copyOf(port.members().stream().map(Out::name).toList()),
          port.members().stream().map(setup::unit).toList());
    }
  }

  private final Slot[] slots;
  private final boolean[] wanted;
  private final PortIndex names;
  private volatile @Nullable Narrowed narrowed;

  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  private record Narrowed(Quantity[] quantities, OutputLayout layout, @Nullable Narrowed earlier) {}

  OutputLayout(List<Slot> slots) {
    this(slots.toArray(Slot[]::new), index -> true);
  }

  private OutputLayout(Slot[] slots, IntPredicate wants) {
    this.slots = slots;
    this.wanted = new boolean[slots.length];
    this.names = new PortIndex(Arrays.stream(slots).map(slot -> slot.port().name()).toList());
    for (int i = 0; i < slots.length; i++) {
      wanted[i] = wants.test(i);
    }
  }

  /** Gives a layout of the same outputs, of which only some are wanted. */
  public OutputLayout wanting(IntPredicate index) {
    return new OutputLayout(slots, index);
  }

  /** Threads that race here may each make the same layout, which does no harm. */
  public OutputLayout wanting(Quantity[] quantities) {
    for (Narrowed next = narrowed; next != null; next = next.earlier()) {
      if (Arrays.equals(next.quantities(), quantities)) {
        return next.layout();
      }
    }
    Quantity[] kept = quantities.clone();
    OutputLayout layout =
        wanting(
            i ->
                Stream.concat(Stream.of(slots[i].port()), slots[i].port().members().stream())
                    .anyMatch(port -> Arrays.stream(kept).anyMatch(port.quantity()::matches)));
    narrowed = new Narrowed(kept, layout, narrowed);
    return layout;
  }

  /** Whether the output at an index of the signature's outputs is wanted. */
  public boolean isWanted(int index) {
    return wanted[index];
  }

  /** The number of outputs. */
  public int size() {
    return slots.length;
  }

  /** The output at an index. */
  public Slot slot(int index) {
    return slots[index];
  }

  /** The index of the output of a name, or -1. */
  public int indexOf(String name) {
    return names.indexOf(name);
  }
}

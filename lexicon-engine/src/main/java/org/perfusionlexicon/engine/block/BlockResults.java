package org.perfusionlexicon.engine.block;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.OutputLayout;

/** One voxel's results among those of a block. A value is made only when it is asked for. */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
record BlockResults(
    OutputLayout layout, @Nullable BlockValues[] columns, BlockStatus statuses, int position)
    implements Results {
  @Override
  public Status status() {
    return statuses.get(position);
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags = statuses.flags().decode(statuses.flags().bits(position));
    // The block lists flags in its own order, but the first of a voxel's must give its status.
    flags.sort(Comparator.comparing(flag -> flag.status() != status()));
    return flags;
  }

  @Override
  public Value main() {
    return all().main();
  }

  @Override
  public Optional<Value> find(String name) {
    int index = layout.indexOf(name);
    return index < 0 ? all().find(name) : Optional.ofNullable(at(index));
  }

  @Override
  public Optional<Value> find(Quantity quantity) {
    return all().find(quantity);
  }

  private @Nullable Value at(int index) {
    BlockValues column = columns[index];
    return column == null || status().isFailure() ? null : column.get(position);
  }

  private Results all() {
    VoxelOutputs all = new VoxelOutputs(layout, new Remarks());
    all.flag(status());
    for (int index = 0; index < columns.length; index++) {
      all.put(index, at(index));
    }
    return all;
  }
}

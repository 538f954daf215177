package org.perfusionlexicon.engine.run;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.block.BlockStatus;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.ScratchStore;

/** The last pass of a run, which computes every result that varies by voxel, and the status. */
final class ResultPass {
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  private record Share(ResultColumn.@Nullable Part[] parts, BlockStatus status) {}

  private final Map<Plan.Output, ResultColumn> columns = new LinkedHashMap<>();
  private final Geometry domain;
  private final PagedMap status;
  private final FlagColumn flags;
  private final int[] tally = new int[Byte.MAX_VALUE];

  /** Makes the pass. */
  ResultPass(
      RunValues store,
      List<Plan.Output> outputs,
      Mask mask,
      BlockScheduler blocks,
      ScratchStore scratch) {
    domain = mask.geometry();
    status = new PagedMap(scratch, 1, (float) Status.OUTSIDE_MASK.code());
    flags = new FlagColumn(scratch);
    outputs.forEach(output -> columns.put(output, new ResultColumn(output, domain, scratch)));
    ResultColumn[] all = columns.values().toArray(ResultColumn[]::new);
    FusedPass pass = new FusedPass(store, outputs.stream().map(Plan.Output::wire).toList());
    tally[Status.OUTSIDE_MASK.code()] = domain.size() - mask.count();
    blocks.forEach(
        "results",
        mask,
        voxels -> pack(all, pass.evaluate(voxels)),
        (voxels, share) -> take(all, voxels, share));
  }

  private static Share pack(ResultColumn[] all, EvaluatedBlock block) {
    ResultColumn.@Nullable Part[] parts = new ResultColumn.Part[all.length];
    for (int c = 0; c < all.length; c++) {
      parts[c] = all[c].pack(block);
    }
    return new Share(parts, block.status());
  }

  private void take(ResultColumn[] all, int[] voxels, Share share) {
    for (int c = 0; c < all.length; c++) {
      all[c].take(voxels, share.parts()[c]);
    }
    double[] codes = new double[voxels.length];
    int[] flagged = share.status().flagged();
    for (int position : flagged) {
      int code = share.status().get(position).code();
      codes[position] = code;
      tally[code]++;
    }
    tally[Status.OK.code()] += voxels.length - flagged.length;
    status.put(voxels, codes);
    flags.take(voxels, share.status().flags());
  }

  /** Every flag of every voxel. */
  Flags flags(Plan plan) {
    return flags.finish(plan, domain);
  }

  /** The result of an output, if it was gathered. */
  Optional<Result> result(Plan.Output output) {
    return Optional.ofNullable(columns.get(output)).map(ResultColumn::finish);
  }

  /** Each voxel's status code. */
  Image status() {
    return new Image(domain, 1, Unit.ONE, status.finish(Unit.ONE));
  }

  /** How many voxels have each status that occurs. */
  Map<Status, Integer> counts() {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    for (Status one : Status.values()) {
      if (tally[one.code()] > 0) {
        counts.put(one, tally[one.code()]);
      }
    }
    return Collections.unmodifiableMap(counts);
  }
}

package org.perfusionlexicon.engine.run;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.PortRanges;

/**
 * A wire into a port, to be checked for each voxel.
 *
 * @param isRead whether the wire's values come from an image, and not from a step of the pass
 */
record RangeCheck(Wire wire, In<?> port, boolean isRead) {
  /**
   * Fails each voxel whose data the port cannot take. Marks those to be skipped, with each that an
   * earlier step left undefined.
   */
  void check(EvaluatedBlock block, BitSet skipped) {
    int count = block.status().size();
    double[][] rows = block.rowsAtHand(wire);
    if (rows == null || port.isWhole()) {
      int[] all = new int[count];
      Lanes.countFrom(0, all);
      check(block, all, skipped);
      return;
    }
    block.column(wire).markAbsent(skipped);
    if (!port.allowsMissing()) {
      check(block, block.column(wire).notFinite(wire.member()), skipped);
    }
    for (int k = 0; isRanged() && k < rows.length; k++) {
      check(
          block,
          LaneSearch.outside(rows[k], port.valid().lower(), port.valid().upper(), count),
          skipped);
    }
  }

  private void check(EvaluatedBlock block, int[] suspects, BitSet skipped) {
    for (int position : suspects) {
      if (!admits(block, position)) {
        skipped.set(position);
      }
    }
  }

  private boolean admits(EvaluatedBlock block, int position) {
    Value value = block.get(wire, position);
    Samples samples = samples(value);
    if (samples == null) {
      return value != null;
    }
    if (!port.allowsMissing() && !samples.isFinite()) {
      if (isRead || !(samples instanceof Scalar)) {
        block.status().flag(position, Status.NOT_FINITE);
      }
      return false;
    }
    if (isRanged() && !PortRanges.isInRange(samples, port)) {
      block.status().flag(position, Status.OUT_OF_RANGE);
      return false;
    }
    return true;
  }

  private boolean isRanged() {
    In.Range valid = port.valid();
    return port.isWhole()
        || valid.lower() > Double.NEGATIVE_INFINITY
        || valid.upper() < Double.POSITIVE_INFINITY;
  }

  /** By class, since testing one object against two interfaces in turn is slow before Java 23. */
  private static @Nullable Samples samples(@Nullable Value value) {
    if (value instanceof Scalar scalar) {
      return scalar;
    }
    if (value instanceof Curve curve) {
      return curve;
    }
    return value instanceof Vector vector ? vector : null;
  }
}

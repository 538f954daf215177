package org.perfusionlexicon.engine.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;

/**
 * The derivatives of a function by the numbers of one slot, by forward differences on a block.
 *
 * <p>A run for each sample of a curve would be slow, so two voxels are first probed for the form of
 * the function. One that works sample by sample, as a conversion does, then takes a single run. So
 * does a fixed weighted sum, such as a baseline, where the run checks the weights on every voxel.
 */
final class Differences {
  /** A function of a block's values. It gives no rows if no voxel has a result. */
  interface RowFunction {
    double[][] apply(SlotValues values, ThreadContext thread);
  }

  private static final int FEWEST_TO_PROBE = 4;
  private static final double LINEAR_WITHIN = 1e-5;

  /** The multiples of the golden ratio spread evenly, so no two samples move by the same amount. */
  private static final double GOLDEN = 0.6180339887498949;

  private final RowFunction function;
  private final SlotValues at;
  private final double[][] results;
  private final int slot;
  private final ThreadContext thread;
  private final double[][] inputs;
  private final double[][] steps;
  private final int count;

  /**
   * Prepares the differences about the block's own values.
   *
   * @param results what the function gives for those values
   * @param share the step, as a share of the input's size
   */
  Differences(
      RowFunction function,
      SlotValues at,
      double[][] results,
      int slot,
      double share,
      ThreadContext thread) {
    this.function = function;
    this.at = at;
    this.results = results;
    this.slot = slot;
    this.thread = thread;
    count = at.count();
    inputs = at.rows(slot);
    steps = new double[inputs.length][];
    for (int k = 0; k < steps.length; k++) {
      // Named numbers have different units, but the samples of a curve share one scale.
      steps[k] =
          at.example(slot) instanceof Parameters
              ? step(new double[][] {inputs[k]}, share)
              : k == 0 ? step(inputs, share) : steps[0];
    }
  }

  private double[] step(double[][] rows, double share) {
    double[] step = LaneArithmetic.squares(rows, count);
    for (int i = 0; i < count; i++) {
      step[i] = share * (step[i] > 0 ? Math.sqrt(step[i] / rows.length) : 1);
    }
    return step;
  }

  /** Gives the derivatives. Those that are left out are zero. */
  List<Slope> slopes() {
    int first = at.skipped().nextClearBit(0);
    int last = at.skipped().previousClearBit(count - 1);
    if (at.varies(slot) && inputs.length >= FEWEST_TO_PROBE && first < last) {
      double[][] one = probe(first);
      Optional<List<Slope>> quick =
          sampleBySample(List.of(one, probe(last))).or(() -> weightedSum(one));
      if (quick.isPresent()) {
        return quick.get();
      }
    }
    List<Slope> slopes = new ArrayList<>();
    for (int k = 0; k < inputs.length; k++) {
      int moved = k;
      double[][] changes = changes(input -> input == moved ? 1 : 0);
      for (int m = 0; m < changes.length; m++) {
        if (!isZero(changes[m])) {
          LaneArithmetic.divide(changes[m], steps[k], count);
          slopes.add(new Slope(m, k, changes[m]));
        }
      }
    }
    return slopes;
  }

  private boolean isZero(double[] row) {
    int voxel = 0;
    while (voxel < count && (row[voxel] == 0 || at.skipped().get(voxel))) {
      voxel++;
    }
    return voxel == count;
  }

  /** Gives one voxel's derivatives, by output and then by input. */
  private double[][] probe(int voxel) {
    int size = inputs.length;
    SlotValues copies = at.repeating(voxel, size + 1);
    double[][] rows = copies.rows(slot);
    for (int k = 0; k < rows.length; k++) {
      rows[k][k] += steps[k][voxel];
    }
    double[][] moved = run(copies.with(slot, rows));
    double[][] jacobian = new double[results.length][size];
    for (int m = 0; m < jacobian.length; m++) {
      for (int k = 0; k < size; k++) {
        jacobian[m][k] = (moved[m][k] - moved[m][size]) / steps[k][voxel];
      }
    }
    return jacobian;
  }

  /** Gives the derivatives if the probes show that consecutive outputs each follow one sample. */
  private Optional<List<Slope>> sampleBySample(List<double[][]> probes) {
    int offset = -1;
    int found = 0;
    for (double[][] jacobian : probes) {
      for (int m = 0; m < jacobian.length; m++) {
        for (int k = 0; k < inputs.length; k++) {
          if (jacobian[m][k] != 0) {
            offset = found++ == 0 ? m - k : offset;
            if (m - k != offset) {
              return Optional.empty();
            }
          }
        }
      }
    }
    if (found < inputs.length || offset < 0 || offset + inputs.length > results.length) {
      return Optional.empty();
    }
    double[][] changes = changes(input -> 1);
    List<Slope> slopes = new ArrayList<>();
    for (int k = 0; k < inputs.length; k++) {
      LaneArithmetic.divide(changes[k + offset], steps[k], count);
      slopes.add(new Slope(k + offset, k, changes[k + offset]));
    }
    return Optional.of(slopes);
  }

  /** Gives the probe's derivatives for all voxels, if they predict how each one changes. */
  private Optional<List<Slope>> weightedSum(double[][] weights) {
    IntToDoubleFunction uneven = input -> 1 + input * GOLDEN % 1;
    double[][] changes = changes(uneven);
    List<Slope> slopes = new ArrayList<>();
    for (int m = 0; m < weights.length; m++) {
      double[] size = new double[count];
      for (int k = 0; k < inputs.length; k++) {
        if (weights[m][k] != 0) {
          double weight = weights[m][k] * uneven.applyAsDouble(k);
          LaneArithmetic.setScaled(changes[m], 1, changes[m], -weight, steps[k], count);
          LaneArithmetic.setScaled(size, 1, size, Math.abs(weight), steps[k], count);
          slopes.add(new Slope(m, k, Lanes.filled(weights[m][k], count)));
        }
      }
      for (int i = 0; i < count; i++) {
        if (!at.skipped().get(i) && !(Math.abs(changes[m][i]) <= LINEAR_WITHIN * size[i])) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(slopes);
  }

  /** Gives the change in each output when each input moves by so many of its steps. */
  private double[][] changes(IntToDoubleFunction multiple) {
    double[][] rows = inputs.clone();
    for (int k = 0; k < rows.length; k++) {
      if (multiple.applyAsDouble(k) != 0) {
        rows[k] = new double[count];
        LaneArithmetic.setScaled(rows[k], 1, inputs[k], multiple.applyAsDouble(k), steps[k], count);
      }
    }
    double[][] moved = run(at.with(slot, rows));
    double[][] changes = Lanes.rows(results.length, count);
    for (int m = 0; m < changes.length; m++) {
      LaneArithmetic.setScaled(changes[m], 1, moved[m], -1, results[m], count);
    }
    return changes;
  }

  private double[][] run(SlotValues values) {
    // What was worked out from a shared value no longer holds once that value has moved.
    ThreadContext context = at.varies(slot) ? thread : ThreadContext.forChanged(slot);
    double[][] rows = function.apply(values, values.in(context));
    if (rows.length != results.length) {
      rows = new double[results.length][];
      Arrays.fill(rows, Lanes.filled(Double.NaN, values.count()));
    }
    return rows;
  }
}

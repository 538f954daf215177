package org.perfusionlexicon.perfusion.internal.extraction;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;

/**
 * A scalar identity run forward for a block of voxels. It is pointwise, so it takes each port's
 * values as one list, and a block costs one run and one more for each derivative.
 */
final class IdentityBlock {
  /** Each voxel's result; all NaN if the run failed. */
  final double[] values;

  private final List<In<?>> ports;
  private final Method<?> identity;
  private final String answer;
  private final double[][] inputs;
  private final Unit[] units;
  private final int count;

  private IdentityBlock(
      List<In<?>> ports,
      Method<?> identity,
      String answer,
      double[][] inputs,
      Unit[] units,
      int count) {
    this.count = count;
    this.ports = ports;
    this.identity = identity;
    this.answer = answer;
    this.inputs = inputs;
    this.units = units;
    values = run(inputs);
  }

  /** Runs the identity for its result of that name, if each of its ports holds one number. */
  static @Nullable IdentityBlock read(
      Block block, List<In<?>> ports, Method<?> identity, String answer) {
    double[][] inputs = new double[ports.size()][];
    Unit[] units = new Unit[ports.size()];
    for (int p = 0; p < inputs.length; p++) {
      double[][] rows = block.rows(ports.get(p)).orElse(null);
      if (rows == null || !(identity.inputs().get(ports.get(p)) instanceof Scalar scalar)) {
        return null;
      }
      inputs[p] = rows[0];
      units[p] = scalar.unit();
    }
    return new IdentityBlock(ports, identity, answer, inputs, units, block.size());
  }

  /** The index of the port of that name, or -1. */
  int port(String name) {
    int port = ports.size() - 1;
    while (port >= 0 && !ports.get(port).name().equals(name)) {
      port--;
    }
    return port;
  }

  /** Whether a port holds these very numbers. */
  boolean takes(int port, double[] row) {
    return row == inputs[port] || Arrays.equals(inputs[port], 0, count, row, 0, count);
  }

  /** Each voxel's derivative by one port, by forward differences. */
  double[] derivatives(int port) {
    double[] steps = steps(inputs[port]);
    double[][] moved = inputs.clone();
    moved[port] = new double[steps.length];
    LaneArithmetic.setScaled(moved[port], 1, inputs[port], 1, steps, steps.length);
    double[] slopes = run(moved);
    LaneArithmetic.setScaled(slopes, 1, slopes, -1, values, count);
    LaneArithmetic.divide(slopes, steps, count);
    return slopes;
  }

  private double[] steps(double[] at) {
    double[] steps = new double[count];
    for (int i = 0; i < count; i++) {
      steps[i] = ErrorPropagation.step(at[i]);
    }
    return steps;
  }

  private double[] run(double[][] numbers) {
    Method<?> given = identity;
    for (int p = 0; p < numbers.length; p++) {
      given =
          given.with(ports.get(p).name(), Vector.adopt(Arrays.copyOf(numbers[p], count), units[p]));
    }
    if (given.run().find(answer).orElse(null) instanceof Vector results) {
      return results.toArray();
    }
    return Lanes.filled(Double.NaN, count);
  }
}

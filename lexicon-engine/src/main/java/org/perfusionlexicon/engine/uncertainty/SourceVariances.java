package org.perfusionlexicon.engine.uncertainty;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.numerics.Lanes;

/** Reads the variance that one {@link ErrorSource} gives each number of its slot. */
final class SourceVariances {
  /**
   * A limit that was stated in one unit must still meet a grid point that was stated in another.
   */
  private static final double ROUNDING = 1e-12;

  private SourceVariances() {}

  /**
   * Gives a row for each number of the slot, or null for a number that the source leaves exact.
   *
   * @param averaged how many voxels each of the block's values is the mean of
   */
  static double[] @Nullable [] of(
      Node source, SlotValues values, IntUnaryOperator averaged, ThreadContext thread) {
    Inputs in = values.in(thread).inputs(source, values.skipped().nextClearBit(0));
    Wire data = PropagationStep.wire(source, ErrorSource.DATA);
    double[] @Nullable [] variances = new double[values.rows(data.slot()).length][];
    double[][] squares = deviations(source, values, in);
    if (squares.length != 1 && (data.member() >= 0 || squares.length != variances.length)) {
      throw new InputException(
          "the source '"
              + in.text(ErrorSource.LABEL)
              + "' has "
              + squares.length
              + " standard deviations in each voxel. Give one, or one for each sample of $"
              + data.name()
              + ".");
    }
    boolean shrinks = in.text(ErrorSource.VOXELS).equals("independent");
    for (double[] row : squares) {
      square(row, shrinks ? averaged : voxel -> 1);
    }
    double after = in.find(ErrorSource.AFTER).map(Scalar::value).orElse(Double.NaN);
    double until = in.find(ErrorSource.UNTIL).map(Scalar::value).orElse(Double.NaN);
    for (int k = 0; k < variances.length; k++) {
      double x = values.example(data.slot()) instanceof Curve curve ? curve.x(k) : k + 1;
      boolean outside = x <= raised(after) || x > raised(until);
      if (data.member() < 0 ? !outside : k == data.member()) {
        variances[k] = squares[squares.length == 1 ? 0 : k];
      }
    }
    return variances;
  }

  private static void square(double[] deviations, IntUnaryOperator averaged) {
    for (int i = 0; i < deviations.length; i++) {
      deviations[i] =
          deviations[i] < 0 ? Double.NaN : deviations[i] * deviations[i] / averaged.applyAsInt(i);
    }
  }

  private static double raised(double limit) {
    return limit + ROUNDING * Math.abs(limit);
  }

  private static double[][] deviations(Node source, SlotValues values, Inputs in) {
    if (source.source(ErrorSource.SD) instanceof Binding.Wired sd
        && values.varies(sd.wire().slot())) {
      double[][] rows = values.rows(sd.wire().slot());
      return (sd.wire().member() < 0 ? Arrays.stream(rows) : Stream.of(rows[sd.wire().member()]))
          .map(row -> Arrays.copyOf(row, values.count()))
          .toArray(double[][]::new);
    }
    return Arrays.stream(in.get(ErrorSource.SD).toArray())
        .mapToObj(sd -> Lanes.filled(sd, values.count()))
        .toArray(double[][]::new);
  }
}

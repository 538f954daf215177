package org.perfusionlexicon.perfusion.internal.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.support.Differentiable;
import org.perfusionlexicon.support.RowInvertible;

/**
 * The closed forms that lead from a port's samples to a result, for all of a block's voxels. A
 * voxel that the screen or any of them would turn away is run alone, which gives it its status.
 */
public final class RowInversion {
  private final Block block;
  private final In<? extends Samples> port;
  private final double[][] data;
  private final List<RowInvertible.Inverse> inverses;

  private RowInversion(
      Block block,
      In<? extends Samples> port,
      double[][] data,
      List<RowInvertible.Inverse> inverses) {
    this.block = block;
    this.port = port;
    this.data = data;
    this.inverses = inverses;
  }

  /**
   * Finds the closed forms, if every stage has one.
   *
   * @param stages the inputs of {@link ModelToInvert} processes, each of which solves the result of
   *     the one before
   * @param seriesLogarithm whether logarithms may differ in the last digit from those of one curve
   */
  public static Optional<RowInversion> of(List<Block> stages, boolean seriesLogarithm) {
    List<RowInvertible.Inverse> inverses = new ArrayList<>();
    for (Block stage : stages) {
      MethodPort<?> method = lastMethod(stage);
      Block inversion = stage.method(method);
      if (!inversion.in(0).setup().signature().code().equals(Inversions.ANALYTICAL)) {
        return Optional.empty();
      }
      MethodPort<?> model = lastMethod(inversion);
      if (inversion.in(0).method(model).process() instanceof RowInvertible invertible) {
        invertible.inverse(inversion.method(model), seriesLogarithm).ifPresent(inverses::add);
      }
    }
    if (inverses.size() < stages.size()) {
      return Optional.empty();
    }
    Block first = stages.get(0).method(lastMethod(stages.get(0)));
    In<Samples> port = first.in(0).setup().signature().inputs().get(0).as(Samples.class);
    return first.rows(port).map(data -> new RowInversion(first, port, data, inverses));
  }

  private static MethodPort<?> lastMethod(Block block) {
    List<MethodPort<?>> methods = block.in(0).setup().signature().methods();
    return methods.get(methods.size() - 1);
  }

  /** Sets the result of a process in its block, for data that are a signal. */
  public void run(Process process, Block own, Out<Samples> result) {
    double[][] rows = solve(inverses.size());
    boolean magnitude = SignalScreen.expectsMagnitude(block.in(0).setup());
    SignalScreen.markSuspects(data, magnitude, rows[0], block.size());
    own.set(result, block.in(0).get(port), rows);
    for (int voxel : LaneSearch.missing(rows[0], own.size())) {
      process.run(own.in(voxel), own.out(voxel));
    }
  }

  private double[][] solve(int depth) {
    double[][] rows = data;
    for (int s = 0; s < depth; s++) {
      rows = inverses.get(s).solve(rows);
    }
    return rows;
  }

  /** Gives the result's derivatives, as {@link Differentiable} states them. */
  public Optional<double[][]> slopes(BiPredicate<Setup, In<?>> takes) {
    double[][] ofData = new double[data.length][];
    Arrays.fill(ofData, takes.test(block.in(0).setup(), port) ? new double[] {1} : new double[0]);
    Optional<double[][]> slopes = Optional.of(ofData);
    for (int s = 0; s < inverses.size(); s++) {
      int depth = s;
      slopes = slopes.flatMap(rows -> inverses.get(depth).slopes(() -> solve(depth), rows, takes));
    }
    return slopes;
  }
}

package org.perfusionlexicon.engine.run;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.numerics.Lanes;

/** The output of per-voxel steps as an image, computed afresh for whichever voxels are read. */
final class ComputedImage implements Image.Source {
  private static final int FIRST_PROBE = 4;
  private static final int LARGEST_PROBE = 512;

  private final FusedPass pass;
  private final Wire wire;
  private final BlockScheduler blocks;
  private final int frames;

  private ComputedImage(FusedPass pass, Wire wire, BlockScheduler blocks, int frames) {
    this.pass = pass;
    this.wire = wire;
    this.blocks = blocks;
    this.frames = frames;
  }

  static Image of(RunValues store, Wire wire, BlockScheduler blocks) {
    Geometry domain = store.domain();
    FusedPass pass = new FusedPass(store, List.of(wire));
    Samples example = wire.type() == Scalar.class ? Scalar.of(0) : probe(pass, wire, domain.size());
    Image image =
        new Image(
            domain,
            example.size(),
            wire.unit(),
            new ComputedImage(pass, wire, blocks, example.size()));
    return example instanceof Curve curve ? image.withGrid(curve.grid()) : image;
  }

  /**
   * One voxel's value, to learn the length and the grid. The search starts in the middle, where
   * tissue is.
   */
  private static Samples probe(FusedPass pass, Wire wire, int size) {
    Set<String> reasons = new TreeSet<>();
    for (int done = 0, count = FIRST_PROBE;
        done < size;
        done += count, count = Math.min(2 * count, LARGEST_PROBE)) {
      int[] voxels =
          IntStream.range(done, Math.min(done + count, size))
              .map(i -> (int) ((i + size / 2L) % size))
              .sorted()
              .toArray();
      EvaluatedBlock block = pass.evaluate(voxels);
      for (int i = 0; i < voxels.length; i++) {
        Value value = block.get(wire, i);
        if (value instanceof Samples samples) {
          return samples;
        }
        if (value != null) {
          throw new InputException(
              "$"
                  + wire.name()
                  + " is a "
                  + Shapes.word(value.getClass())
                  + " for each voxel, which makes no image. Use a number or a curve.");
        }
        reasons.add(block.status().get(i).reason());
      }
    }
    throw new InputException(
        "no voxel has a value for $"
            + wire.name()
            + " ("
            + String.join("; ", reasons)
            + "). Check the inputs and their units.");
  }

  @Override
  public double[][] read(int[] voxels) {
    EvaluatedBlock block = pass.evaluate(voxels);
    double[][] rows = block.rowsAtHand(wire);
    double[][] curves = new double[voxels.length][];
    for (int i = 0; i < curves.length; i++) {
      if (rows != null && !block.status().get(i).isFailure()) {
        curves[i] = new double[rows.length];
        Lanes.take(rows, i, curves[i]);
      } else {
        curves[i] = curve(block, i);
      }
    }
    return curves;
  }

  @Override
  public void readFrames(int[] voxels, double[][] target) {
    EvaluatedBlock block = pass.evaluate(voxels);
    double[][] rows = block.rowsAtHand(wire);
    BitSet others = block.status().failed();
    if (rows == null) {
      others.set(0, voxels.length);
    } else {
      for (int f = 0; f < frames; f++) {
        System.arraycopy(rows[f], 0, target[f], 0, voxels.length);
      }
    }
    for (int i = others.nextSetBit(0); i >= 0; i = others.nextSetBit(i + 1)) {
      Lanes.put(target, i, curve(block, i));
    }
  }

  private double[] curve(EvaluatedBlock block, int position) {
    return block.get(wire, position) instanceof Samples samples
        ? samples.toArray()
        : Lanes.filled(Double.NaN, frames);
  }

  @Override
  public void scan(Mask mask, Image.Visitor visitor) {
    scan(blocks, wire.name(), this::read, mask, visitor);
  }

  /** Reads ahead on the pool, and visits in order. */
  static void scan(
      BlockScheduler blocks,
      String stage,
      Function<int[], double[][]> reader,
      Mask mask,
      Image.Visitor visitor) {
    blocks.forEach(
        stage.replaceFirst("\\..*", ""),
        mask,
        reader,
        (voxels, rows) -> {
          for (int i = 0; i < voxels.length; i++) {
            visitor.visit(voxels[i], rows[i]);
          }
        });
  }
}

package org.perfusionlexicon.segment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Images;

/**
 * The voxels within two thresholds that are joined to a seed through faces. A seed outside them is
 * refused.
 */
final class RegionGrowing implements Process {
  private static final In<Matrix> SEEDS =
      In.matrix("seeds", Q.SEEDS)
          .describedAs(
              "rows of [x, y, slice], or for a curve a list of sample numbers, all from 1");

  @Override
  public Signature signature() {
    return Signature.of(
            "G.SE2.003", SegmentPorts.DATA, SEEDS, Window.LOWER, Window.UPPER, SegmentPorts.MASK)
        .describedAs(
            "The voxels from lower to upper that can be reached from a seed without leaving that"
                + " range.")
        .departing(
            "Neighbours share a face, in 3D. Both thresholds are included, and one may be left out."
                + " Seeds count from 1.");
  }

  @Override
  public Signature specialize(Setup setup) {
    Window.check(setup);
    return signature();
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Mask allowed = Window.of(in).select(in.get(SegmentPorts.DATA));
    Geometry geometry = allowed.geometry();
    int[] sizes = {geometry.nx(), geometry.ny(), geometry.nz()};
    int[] strides = {1, geometry.nx(), geometry.nx() * geometry.ny()};
    BitSet region = new BitSet(geometry.size());
    Deque<Integer> front = new ArrayDeque<>(seeds(in.get(SEEDS), allowed));
    front.forEach(region::set);
    while (!front.isEmpty()) {
      int voxel = front.remove();
      for (int axis = 0; axis < sizes.length; axis++) {
        for (int step = -1; step <= 1; step += 2) {
          int position = voxel / strides[axis] % sizes[axis] + step;
          int next = voxel + step * strides[axis];
          if (position >= 0
              && position < sizes[axis]
              && allowed.contains(next)
              && !region.get(next)) {
            region.set(next);
            front.add(next);
          }
        }
      }
    }
    out.set(SegmentPorts.MASK, Mask.of(geometry, region::get));
  }

  private static List<Integer> seeds(Matrix seeds, Mask allowed) {
    Geometry geometry = allowed.geometry();
    int[] sizes = {geometry.nx(), geometry.ny(), geometry.nz()};
    int width = geometry.nx() == geometry.size() ? 1 : seeds.columns();
    if (width > 3 || geometry.size() != Arrays.stream(sizes, 0, width).reduce(1, (a, b) -> a * b)) {
      throw new InputException(
          "a seed has "
              + width
              + " coordinates, but the image is "
              + Images.shape(geometry)
              + ". Write each as [x, y, slice].");
    }
    double[] all = seeds.toArray();
    List<Integer> voxels = new ArrayList<>();
    for (int first = 0; first < all.length; first += width) {
      Vector seed = Vector.of(Arrays.copyOfRange(all, first, first + width));
      int[] at = new int[3];
      for (int axis = 0; axis < width; axis++) {
        double x = seed.get(axis);
        if (!(x >= 1 && x <= sizes[axis] && x == Math.rint(x))) {
          throw new InputException(
              "the seed "
                  + seed
                  + " is not a voxel of the data, which are "
                  + Images.shape(geometry)
                  + ". Give whole numbers, counted from 1.");
        }
        at[axis] = (int) x - 1;
      }
      int voxel = geometry.index(at[0], at[1], at[2]);
      if (!allowed.contains(voxel)) {
        throw new InputException(
            "the value at the seed "
                + seed
                + " is outside the thresholds. Widen them, or move the seed; coordinates count from"
                + " 1.");
      }
      voxels.add(voxel);
    }
    return voxels;
  }
}

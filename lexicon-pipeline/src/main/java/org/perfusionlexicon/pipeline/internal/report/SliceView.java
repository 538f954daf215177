package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;

/**
 * How an image's voxels are laid on the screen: in radiological convention where the header gives
 * an orientation, and as stored where it does not. Nothing is resampled, so an oblique image is
 * shown in its own plane, under the nearest letters.
 *
 * @param across the voxel axis that runs from left to right
 * @param down the voxel axis that runs from top to bottom
 * @param through the voxel axis that slices are stacked along, from 0
 * @param plane axial, coronal or sagittal; empty if not known
 * @param letters the patient's sides at the left, right, top and bottom; empty if not known
 * @param tilt the largest angle between a voxel axis and its anatomical axis, in degrees
 */
record SliceView(
    Geometry geometry,
    Axis across,
    Axis down,
    int through,
    String plane,
    String letters,
    double tilt) {
  private static final double THICKER = 1.2;
  private static final int LEFT_RIGHT = 0;
  private static final int FRONT_BACK = 1;
  private static final int HEAD_FOOT = 2;

  /**
   * A voxel axis on the screen.
   *
   * @param coordinates the voxel coordinate of each pixel, from 0
   * @param pitch the size of a pixel in mm
   */
  record Axis(int index, List<Integer> coordinates, double pitch) {
    int pixels() {
      return coordinates.size();
    }
  }

  /** Where a side of a slice has more voxels than {@code mostPixels}, every n-th is shown. */
  static SliceView of(Geometry geometry, int mostPixels) {
    Geometry.Placement placement = geometry.placement();
    double[] spacing = geometry.spacing().stream().mapToDouble(Double::doubleValue).toArray();
    boolean known =
        placement.code() > 0 && !placement.affine().isEmpty() && !isPlaceholder(placement);
    double[][] cosines = new double[3][3];
    for (int axis = 0; known && axis < 3; axis++) {
      List<Double> affine = placement.affine();
      spacing[axis] =
          Math.hypot(affine.get(axis), Math.hypot(affine.get(4 + axis), affine.get(8 + axis)));
      for (int world = 0; world < 3; world++) {
        cosines[axis][world] = affine.get(4 * world + axis) / spacing[axis];
      }
    }
    int through = sliceAxis(geometry, spacing);
    int first = through == 0 ? 1 : 0;
    int second = through == 2 ? 1 : 2;
    if (!known) {
      return new SliceView(
          geometry,
          axis(geometry, first, false, spacing, mostPixels),
          axis(geometry, second, true, spacing, mostPixels),
          through,
          "",
          "",
          0);
    }
    int[] world = nearestAxes(cosines);
    // On the screen, left-right comes before front-back, and that before head-foot.
    int across = world[first] < world[second] ? first : second;
    int down = first + second - across;
    double least =
        IntStream.range(0, 3)
            .mapToDouble(axis -> Math.abs(cosines[axis][world[axis]]))
            .min()
            .orElseThrow();
    // The affine's axes point right, forwards and up; the screen starts from each of those sides.
    return new SliceView(
        geometry,
        axis(geometry, across, cosines[across][world[across]] > 0, spacing, mostPixels),
        axis(geometry, down, cosines[down][world[down]] > 0, spacing, mostPixels),
        through,
        List.of("sagittal", "coronal", "axial").get(world[through]),
        List.of("APSI", "RLSI", "RLAP").get(world[through]),
        Math.toDegrees(Math.acos(Math.min(1, least))));
  }

  /**
   * Converters that know no orientation often write the voxel sizes alone, with no turn or offset.
   */
  private static boolean isPlaceholder(Geometry.Placement placement) {
    List<Double> affine = placement.affine();
    return IntStream.range(0, affine.size())
        .allMatch(i -> i / 4 == i % 4 ? affine.get(i) > 0 : affine.get(i) == 0);
  }

  /** An axis one voxel long, else a clearly thicker one, else the last. */
  private static int sliceAxis(Geometry geometry, double[] spacing) {
    for (int axis = 2; axis >= 0; axis--) {
      if (length(geometry, axis) == 1) {
        return axis;
      }
    }
    for (int axis = 0; axis < 2; axis++) {
      if (spacing[axis] > THICKER * Math.max(spacing[1 - axis], spacing[2])) {
        return axis;
      }
    }
    return 2;
  }

  /** For each voxel axis its anatomical axis, no two the same. */
  private static int[] nearestAxes(double[][] cosines) {
    int[] best = {LEFT_RIGHT, FRONT_BACK, HEAD_FOOT};
    double most = 0;
    for (int x = 0; x < 3; x++) {
      for (int y = 0; y < 3; y++) {
        int z = 3 - x - y;
        double sum =
            x == y
                ? 0
                : Math.abs(cosines[0][x]) + Math.abs(cosines[1][y]) + Math.abs(cosines[2][z]);
        if (sum > most) {
          most = sum;
          best = new int[] {x, y, z};
        }
      }
    }
    return best;
  }

  private static Axis axis(
      Geometry geometry, int index, boolean reversed, double[] spacing, int mostPixels) {
    int length = length(geometry, index);
    int step = (length + mostPixels - 1) / mostPixels;
    return new Axis(
        index,
        IntStream.iterate(0, i -> i < length, i -> i + step)
            .mapToObj(i -> reversed ? length - 1 - i : i)
            .toList(),
        step * spacing[index]);
  }

  private static int length(Geometry geometry, int axis) {
    return axis == 0 ? geometry.nx() : axis == 1 ? geometry.ny() : geometry.nz();
  }

  int slices() {
    return length(geometry, through);
  }

  int pixels() {
    return across.pixels() * down.pixels();
  }

  /** Whether every voxel of a slice has its pixel. */
  boolean isWhole() {
    return pixels() * slices() == geometry.size();
  }

  /** The voxel of each pixel of a slice, row after row from the top left. */
  int[] voxels(int slice) {
    int[] voxels = new int[pixels()];
    Arrays.setAll(voxels, pixel -> voxel(slice, pixel));
    return voxels;
  }

  /** The voxel of one pixel of a slice. */
  int voxel(int slice, int pixel) {
    int[] at = new int[3];
    at[through] = slice;
    at[down.index()] = down.coordinates().get(pixel / across.pixels());
    at[across.index()] = across.coordinates().get(pixel % across.pixels());
    return geometry.index(at[0], at[1], at[2]);
  }

  Map<String, Object> plain() {
    Function<Axis, Object> axis =
        one ->
            Plain.object(
                "index", one.index(), "coordinates", one.coordinates(), "pitch", one.pitch());
    return Plain.object(
        "across",
        axis.apply(across),
        "down",
        axis.apply(down),
        "through",
        through,
        "slices",
        slices(),
        "plane",
        plane,
        "letters",
        letters,
        "tilt",
        tilt);
  }
}

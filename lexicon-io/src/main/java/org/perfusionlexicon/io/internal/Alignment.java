package org.perfusionlexicon.io.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.io.internal.raw.Faults;

/** Pairs one image's voxels with another's. Axes are flipped and swapped; nothing is resampled. */
final class Alignment {
  // How far apart paired voxels may lie, as a part of the smallest voxel size.
  private static final double TOLERANCE = 0.1;
  private static final List<List<Integer>> ORDERS =
      List.of(
          List.of(0, 1, 2),
          List.of(1, 0, 2),
          List.of(0, 2, 1),
          List.of(2, 1, 0),
          List.of(1, 2, 0),
          List.of(2, 0, 1));

  private Alignment() {}

  static Image align(Image image, Geometry target, boolean byIndex) {
    if (image.geometry().equals(target)) {
      return image;
    }
    IntUnaryOperator source = pairing(image.geometry(), target, byIndex);
    Image aligned =
        new Image(
            target,
            image.frames(),
            image.unit(),
            voxels -> {
              int[] theirs = new int[voxels.length];
              Arrays.setAll(theirs, i -> source.applyAsInt(voxels[i]));
              return image.read(theirs);
            });
    return image.grid().map(aligned::withGrid).orElse(aligned);
  }

  /** For each of the target's voxels, the index of the same voxel in the given geometry. */
  static IntUnaryOperator pairing(Geometry given, Geometry target, boolean byIndex) {
    boolean sameShape = Arrays.equals(shape(given), shape(target));
    if (sameShape && byIndex) {
      return IntUnaryOperator.identity();
    }
    if (given.isTable() || target.isTable()) {
      return byName(given, target, sameShape);
    }
    return byPosition(given, target)
        .orElseThrow(() -> mismatch(given, target, mend(given, target, sameShape)));
  }

  private static String mend(Geometry given, Geometry target, boolean sameShape) {
    String byPosition =
        given.placement().code() > 0 && target.placement().code() > 0
            ? "If both headers are right, add --resample"
            : "Save both with their positions, which --resample needs";
    return byPosition + (sameShape ? ". If their voxels match one for one, add --by-index" : "");
  }

  /** Whether the two have the same voxels in the same order. */
  static boolean same(Geometry a, Geometry b) {
    return Arrays.equals(shape(a), shape(b))
        && byPosition(a, b)
            .filter(
                pairs ->
                    IntStream.of(0, a.nx() - 1, a.nx() * a.ny() - 1, a.size() - 1)
                        .allMatch(v -> pairs.applyAsInt(v) == v))
            .isPresent();
  }

  private static IntUnaryOperator byName(Geometry given, Geometry target, boolean sameShape) {
    Map<String, Integer> columns = new HashMap<>();
    given.names().forEach(name -> columns.put(name, columns.size()));
    if (given.isTable() && target.isTable()) {
      int[] found =
          target.names().stream().mapToInt(name -> columns.getOrDefault(name, -1)).toArray();
      if (Arrays.stream(found).allMatch(column -> column >= 0)) {
        return voxel -> found[voxel];
      }
      if (sameShape
          && IntStream.range(0, found.length).allMatch(i -> found[i] < 0 || found[i] == i)) {
        return IntUnaryOperator.identity();
      }
    }
    throw mismatch(
        given,
        target,
        "Give the same curves in both"
            + (sameShape ? ", or add --by-index to pair them in order" : ""));
  }

  private static Optional<IntUnaryOperator> byPosition(Geometry given, Geometry target) {
    int[] ours = shape(target);
    int[] theirs = shape(given);
    if (given.placement().code() == 0 || target.placement().code() == 0) {
      boolean alike =
          given.placement().code() == target.placement().code()
              && Arrays.equals(ours, theirs)
              && IntStream.range(0, 3)
                  .allMatch(
                      i ->
                          ours[i] == 1
                              || !FrameTimes.differ(
                                  given.spacing().get(i), target.spacing().get(i)));
      return alike ? Optional.of(IntUnaryOperator.identity()) : Optional.empty();
    }
    int[] strides = {1, theirs[0], theirs[0] * theirs[1]};
    for (List<Integer> order : ORDERS) {
      if (IntStream.range(0, 3).anyMatch(i -> ours[i] != theirs[order.get(i)])) {
        continue;
      }
      for (int flips = 0; flips < 8; flips++) {
        int[] steps = new int[3];
        int start = 0;
        for (int i = 0; i < 3; i++) {
          boolean flipped = (flips >> i & 1) == 1;
          steps[i] = flipped ? -strides[order.get(i)] : strides[order.get(i)];
          start -= flipped ? steps[i] * (ours[i] - 1) : 0;
        }
        int first = start;
        IntUnaryOperator pairs =
            v ->
                first
                    + steps[0] * (v % ours[0])
                    + steps[1] * (v / ours[0] % ours[1])
                    + steps[2] * (v / ours[0] / ours[1]);
        if (cornersMeet(given, target, pairs)) {
          return Optional.of(pairs);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean cornersMeet(Geometry given, Geometry target, IntUnaryOperator pairs) {
    double smallest =
        IntStream.range(0, 3)
            .mapToDouble(i -> Affines.length(Affines.column(target.placement(), i)))
            .min()
            .orElseThrow();
    return IntStream.range(0, 8)
        .map(
            c ->
                target.index(
                    (c & 1) * (target.nx() - 1),
                    (c >> 1 & 1) * (target.ny() - 1),
                    (c >> 2) * (target.nz() - 1)))
        .allMatch(
            v ->
                Affines.distance(position(target, v), position(given, pairs.applyAsInt(v)))
                    <= TOLERANCE * smallest);
  }

  private static double[] position(Geometry geometry, int voxel) {
    int[] index = {
      voxel % geometry.nx(),
      voxel / geometry.nx() % geometry.ny(),
      voxel / geometry.nx() / geometry.ny()
    };
    double[] point = Affines.column(geometry.placement(), 3);
    for (int i = 0; i < 3; i++) {
      point = Affines.moved(point, Affines.column(geometry.placement(), i), index[i]);
    }
    return point;
  }

  private static int[] shape(Geometry geometry) {
    return new int[] {geometry.nx(), geometry.ny(), geometry.nz()};
  }

  private static InputException mismatch(Geometry given, Geometry target, String mend) {
    return new InputException(
        "it is " + describe(given) + "; the data are " + describe(target) + ". " + mend + ".");
  }

  static String describe(Geometry geometry) {
    if (geometry.isTable()) {
      return "a table of "
          + geometry.size()
          + " curves ("
          + geometry.names().stream().limit(6).collect(Collectors.joining(", "))
          + (geometry.size() > 6 ? ", ...)" : ")");
    }
    String size =
        geometry.nx()
            + " x "
            + geometry.ny()
            + " x "
            + geometry.nz()
            + " voxels of "
            + geometry.spacing().stream().map(Faults::number).collect(Collectors.joining(" x "))
            + " mm";
    if (geometry.placement().code() == 0) {
      return size + " at no known position";
    }
    return size
        + " from "
        + point(geometry, 3)
        + " in steps of "
        + point(geometry, 0)
        + ", "
        + point(geometry, 1)
        + ", "
        + point(geometry, 2);
  }

  private static String point(Geometry geometry, int column) {
    return Arrays.stream(Affines.column(geometry.placement(), column))
        .mapToObj(v -> Faults.number(Math.rint(1000 * v) / 1000))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}

package org.perfusionlexicon.api.value;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;

/** A set of voxels. */
public final class Mask implements Value {
  private final Geometry geometry;
  private final BitSet inside;

  private Mask(Geometry geometry, BitSet inside) {
    this.geometry = geometry;
    this.inside = inside;
  }

  /** The voxels whose index passes the test, which is put to each once, in ascending order. */
  public static Mask of(Geometry geometry, IntPredicate test) {
    BitSet inside = new BitSet(geometry.size());
    for (int voxel = 0, size = geometry.size(); voxel < size; voxel++) {
      if (test.test(voxel)) {
        inside.set(voxel);
      }
    }
    return new Mask(geometry, inside);
  }

  /** Every voxel. */
  public static Mask all(Geometry geometry) {
    BitSet inside = new BitSet(geometry.size());
    inside.set(0, geometry.size());
    return new Mask(geometry, inside);
  }

  /** The voxels where a scalar image is positive. */
  public static Mask positive(Image image) {
    if (image.frames() != 1) {
      throw new InputException(
          "a mask has one value for each voxel, but this has "
              + image.frames()
              + ". Give a 3D image.");
    }
    BitSet inside = new BitSet(image.geometry().size());
    image.scan((voxel, values) -> inside.set(voxel, values[0] > 0));
    return new Mask(image.geometry(), inside);
  }

  /** Where the voxels lie. */
  public Geometry geometry() {
    return geometry;
  }

  /** Whether the voxel of this index is inside. */
  public boolean contains(int voxel) {
    return inside.get(voxel);
  }

  /** The number of voxels inside. */
  public int count() {
    return inside.cardinality();
  }

  /** The indices of the voxels inside, ascending. */
  public IntStream voxels() {
    return inside.stream();
  }

  /** An image of 1 inside and 0 outside. */
  public Image toImage() {
    return Image.ofScalars(geometry, Unit.ONE, voxel -> contains(voxel) ? 1 : 0);
  }
}

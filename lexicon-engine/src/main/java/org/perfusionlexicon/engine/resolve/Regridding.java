package org.perfusionlexicon.engine.resolve;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.Storage;

/** Brings one image from a grid of its own to that of the data, and says what is lost by it. */
record Regridding(Storage storage, Geometry domain, Declaration declared, Consumer<String> warn) {
  // NIfTI's codes from this one on are those of atlases and templates.
  private static final int FIRST_TEMPLATE_CODE = 3;

  /** Whether both grids have the position that this needs. */
  boolean isPossible(Image image) {
    return image.geometry().placement().code() > 0 && domain.placement().code() > 0;
  }

  /** A mask or labels by nearest neighbour, with background where the image does not reach. */
  Image ofLabels(Image image) {
    checkSpaces(image);
    Mask drawn = Mask.positive(image);
    Image moved =
        Contents.mapped(
            storage.resample(image, domain, false), image.unit(), x -> Double.isNaN(x) ? 0 : x);
    int outside = drawn.count() - countWithin(domain, drawn);
    if (drawn.count() > 0 && Mask.positive(moved).count() == 0) {
      throw new InputException(
          outside == drawn.count()
              ? "all that it marks lies outside the data. Check that both are of one session."
              : "what it marks is so thin that it holds the centre of no voxel of the data. Draw"
                  + " it on the data.");
    }
    if (outside > 0) {
      warn.accept(
          "%d of the %d voxels that '%s' marks lie outside the data, and are left out."
              .formatted(outside, drawn.count(), declared.name()));
    }
    return moved;
  }

  /** A map or a series by linear interpolation, with NaN where it does not reach. */
  Image ofMap(Image image) {
    checkSpaces(image);
    int covered = countWithin(image.geometry(), Mask.all(domain));
    if (covered == 0) {
      throw new InputException(
          "it does not overlap the data anywhere. Check that both are of one session.");
    }
    if (covered < domain.size()) {
      warn.accept(
          "'%s' does not reach %d of the data's %d voxels, so those have no results."
              .formatted(declared.name(), domain.size() - covered, domain.size()));
    }
    Image known =
        isNeverZero(declared.quantity())
            ? Contents.mapped(image, image.unit(), x -> x > 0 ? x : Double.NaN)
            : image;
    return storage.resample(known, domain, true);
  }

  /** In a map of B1, flip angle, T1 or R1, zero is background and must not blend into the edge. */
  private static boolean isNeverZero(Quantity quantity) {
    return Stream.of(Q.OTHER_SIGNAL, Q.FLIP_ANGLE, Q.OTHER_NATIVE_R1, Q.R1, Q.R10)
        .anyMatch(kind -> quantity.code().startsWith(kind.code()));
  }

  /** How many of a mask's voxels have their centres within another grid's box. */
  private int countWithin(Geometry box, Mask mask) {
    int[] count = {0};
    storage
        .resample(Image.ofScalars(box, Unit.ONE, voxel -> 1), mask.geometry(), false)
        .scan(mask, (voxel, value) -> count[0] += value[0] > 0 ? 1 : 0);
    return count[0];
  }

  private void checkSpaces(Image image) {
    if (isInTemplate(image.geometry()) != isInTemplate(domain)) {
      warn.accept(
          "By their headers, only one of '"
              + declared.name()
              + "' and the data is in the space of a template, such as MNI. Resampling does not"
              + " register them: check that they overlie.");
    }
  }

  private static boolean isInTemplate(Geometry geometry) {
    return geometry.placement().code() >= FIRST_TEMPLATE_CODE;
  }
}

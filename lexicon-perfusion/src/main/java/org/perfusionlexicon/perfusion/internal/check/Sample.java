package org.perfusionlexicon.perfusion.internal.check;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.Quantiles;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.Images;

/** The enhancing voxels that a check reads, and the ports that the checks share. */
final class Sample {
  static final In<Mask> PORT =
      In.mask("sample", Q.BINARY_MASK).describedAs("enhancing voxels to judge by");
  static final In<Image> TISSUE = image("data", "tissue curves");
  static final In<Curve> AIF =
      In.curve("aif", Q.DATA).over(Q.TIME).describedAs("arterial input, as it was used");
  static final String NONE_ENHANCES = "No tissue enhances clearly above its noise.";

  private final int[] voxels;
  private final boolean ofTable;

  private Sample(Mask mask) {
    voxels = mask.voxels().toArray();
    ofTable = mask.geometry().isTable();
  }

  static Sample of(Inputs in) {
    return new Sample(in.get(PORT));
  }

  static In<Image> image(String name, String description) {
    return In.image(name, Q.DATA).allowingMissing().describedAs(description);
  }

  static Vector times(Image series) {
    return series.grid().orElseThrow(() -> new InputException("the curves have no frame times."));
  }

  /** The median of the finite values; NaN if there are none. */
  static double median(double[] values) {
    return Quantiles.interpolatedOfSorted(Quantiles.sortedFinite(values), 0.5);
  }

  /** The mean of some finite curves; NaN throughout if there are none. */
  static double[] mean(double[][] curves, int frames) {
    double[] sum = new double[frames];
    int count = 0;
    for (double[] curve : curves) {
      if (Images.isFinite(curve)) {
        Vectors.add(1, curve, sum);
        count++;
      }
    }
    for (int i = 0; i < frames; i++) {
      sum[i] /= count;
    }
    return sum;
  }

  /** At most so many of a mask's voxels, evenly spread. */
  static int[] spread(Mask mask, int most) {
    int stride = (mask.count() + most - 1) / most;
    int[] seen = {0};
    return mask.voxels().filter(voxel -> seen[0]++ % stride == 0).toArray();
  }

  int size() {
    return voxels.length;
  }

  /** What the sample is made of: "curves" or "voxels". */
  String things() {
    return ofTable ? "curves" : "voxels";
  }

  double[][] curves(Image image) {
    return voxels.length == 0 ? new double[0][] : image.read(voxels);
  }

  double[] values(Image map) {
    double[][] rows = curves(map);
    double[] values = new double[rows.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = rows[i][0];
    }
    return values;
  }
}

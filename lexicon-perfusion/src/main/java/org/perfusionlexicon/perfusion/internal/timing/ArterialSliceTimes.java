package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.support.Images;

/** Puts a measured AIF on the times at which its voxels were acquired. */
final class ArterialSliceTimes implements Process {
  private static final In<Curve> AIF =
      In.curve("aif", Q.DATA).over(Q.TIME).describedAs("the voxels' mean, on the frames' times");
  private static final In<Image> DATA =
      In.image("data", Q.DATA).over(Q.TIME).allowingMissing().describedAs("the voxels' curves");
  private static final In<Mask> MASK = In.mask("mask", Q.BINARY_AIF_MASK);
  private static final In<Image> OFFSET = In.image("offset", SliceOffsets.OFFSET);
  private static final Out<Curve> TIMED = Out.curve("aif", Q.DATA).withUnit(UnitRule.unitOf(AIF));

  @Override
  public Signature signature() {
    return Signature.of("P.AE3.999/slice-times", AIF, DATA, MASK, OFFSET, TIMED)
        .named("AIF on the times of its slice")
        .describedAs(
            "Gives the AIF the times of the slice that holds most of its voxels. The share of"
                + " voxels in other slices is interpolated to those times.")
        .citing(SliceOffsets.REFERENCE);
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature().with(TIMED.withQuantity(setup.quantity(AIF)));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve aif = in.get(AIF);
    Image series = in.get(DATA);
    if (series.frames() != aif.size()) {
      throw new InputException(
          "the AIF is not on the frames of 'data'. Give the curves it is from.");
    }
    // For each slice time, the sum of its voxels' curves and then their number.
    Map<Double, double[]> sums = new TreeMap<>();
    Image offsets = in.get(OFFSET);
    series.scan(
        in.get(MASK),
        (voxel, values) -> {
          if (Images.isFinite(values)) {
            double[] sum =
                sums.computeIfAbsent(offsets.read(voxel)[0][0], time -> new double[aif.size() + 1]);
            Arrays.setAll(sum, i -> sum[i] + (i < values.length ? values[i] : 1));
          }
        });
    double reference =
        sums.entrySet().stream()
            .max(Comparator.comparingDouble(slice -> slice.getValue()[aif.size()]))
            .orElseThrow(
                () -> new InputException("no voxel of the AIF has a usable curve. Check its mask."))
            .getKey();
    double count = sums.values().stream().mapToDouble(sum -> sum[aif.size()]).sum();
    double[] values = aif.toArray();
    sums.forEach(
        (offset, sum) -> {
          double[] moved =
              new TimeShift(aif.grid(), reference - offset).apply(Arrays.copyOf(sum, aif.size()));
          Arrays.setAll(values, i -> values[i] + (moved[i] - sum[i]) / count);
        });
    out.set(TIMED, values, TimeShift.later(aif.grid(), reference));
  }
}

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
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Images;

/** Puts a measured AIF on the times at which its voxels were acquired. */
final class ArterialSliceTimes implements Process {
  private static final In<Curve> AIF =
      In.curve("aif", Q.DATA).over(Q.TIME).describedAs("the voxels' mean, on the frames' times");
  private static final In<Image> DATA =
      In.image("data", Q.DATA).over(Q.TIME).allowingMissing().describedAs("the voxels' curves");
  private static final In<Mask> MASK = In.mask("mask", Q.BINARY_AIF_MASK);
  private static final In<Image> OFFSET = In.image("offset", SliceOffsets.OFFSET);
  private static final In<Scalar> PARTS =
      In.count("samples", Q.OTHER_AIF)
          .within(1, 100)
          .orElse(1)
          .describedAs(
              "samples for each frame; with several, other slices see an unflattened peak");
  private static final Out<Curve> TIMED = Out.curve("aif", Q.DATA).withUnit(UnitRule.unitOf(AIF));

  @Override
  public Signature signature() {
    return Signature.of("P.AE3.999/slice-times", AIF, DATA, MASK, OFFSET, PARTS, TIMED)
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
    int parts = in.integer(PARTS);
    Vector times = TimeShift.later(subdivided(aif.grid(), parts), reference);
    double[] values = new double[times.size()];
    // The AIF may be more than its voxels' mean, as when its peak was repaired, and keeps the rest.
    double[] rest = aif.toArray();
    sums.forEach(
        (offset, sum) -> {
          double[] moved = new TimeShift(aif.grid(), offset, times).apply(sum);
          Arrays.setAll(values, i -> values[i] + moved[i] / count);
          Arrays.setAll(rest, i -> rest[i] - sum[i] / count);
        });
    double[] kept = new TimeShift(aif.grid(), reference, times).apply(rest);
    Arrays.setAll(values, i -> values[i] + kept[i]);
    out.set(TIMED, values, times);
  }

  private static Vector subdivided(Vector times, int parts) {
    double[] fine = new double[(times.size() - 1) * parts + 1];
    for (int i = 0; i < fine.length; i++) {
      double start = times.get(i / parts);
      fine[i] =
          i % parts == 0 ? start : start + (times.get(i / parts + 1) - start) * (i % parts) / parts;
    }
    return Vector.adopt(fine, times.unit());
  }
}

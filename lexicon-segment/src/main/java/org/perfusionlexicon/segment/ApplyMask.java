package org.perfusionlexicon.segment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.support.Images;

/** The data inside a mask, and NaN outside it. The quantity and the unit stay. */
final class ApplyMask implements Process {
  private static final In<Samples> TYPED = SegmentPorts.DATA.as(Samples.class);
  private static final Out<Samples> SAMPLES =
      Out.samples("data", Q.DATA).withUnit(UnitRule.unitOf(TYPED));
  private static final Out<Image> IMAGE =
      Out.of("data", Q.DATA, Image.class).withUnit(UnitRule.unitOf(TYPED));

  @Override
  public Signature signature() {
    return Signature.of("G.SE1.002", TYPED, SegmentPorts.GIVEN_MASK, SAMPLES)
        .describedAs("The data, kept only in the mask's voxels or, for one curve, its samples.")
        .departing("What is masked out becomes NaN, not 0, so that it cannot bias a statistic.");
  }

  @Override
  public Signature specialize(Setup setup) {
    Quantity quantity = setup.quantity(TYPED);
    return setup.literal(TYPED.as(Value.class)).filter(Samples.class::isInstance).isPresent()
        ? signature().with(SAMPLES.withQuantity(quantity))
        : signature().with(SegmentPorts.DATA, IMAGE.withQuantity(quantity));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image data = in.get(SegmentPorts.DATA);
    Mask mask = in.get(SegmentPorts.GIVEN_MASK);
    Image covered = Images.under(mask, data);
    Image masked = covered.withSource(data.unit(), voxels -> read(covered, mask, voxels));
    if (in.setup().signature().outputs().get(0).type() == Samples.class) {
      out.set(SAMPLES, in.get(TYPED).withValues(flatten(masked), data.unit()));
    } else if (covered.frames() == data.frames()) {
      out.set(IMAGE, masked);
    } else {
      double[] curve = flatten(masked);
      out.set(
          IMAGE,
          data.withSource(
              data.unit(),
              voxels ->
                  Arrays.stream(voxels).mapToObj(v -> curve.clone()).toArray(double[][]::new)));
    }
  }

  private static double[] flatten(Image image) {
    return Arrays.stream(image.read(IntStream.range(0, image.geometry().size()).toArray()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Reads only the voxels inside, since the others may be costly to compute. */
  private static double[][] read(Image image, Mask mask, int[] voxels) {
    int[] inside = Arrays.stream(voxels).filter(mask::contains).toArray();
    double[][] found = inside.length == 0 ? new double[0][] : image.read(inside);
    double[][] rows = new double[voxels.length][];
    int next = 0;
    for (int i = 0; i < voxels.length; i++) {
      if (mask.contains(voxels[i])) {
        rows[i] = found[next++];
      } else {
        rows[i] = new double[image.frames()];
        Arrays.fill(rows[i], Double.NaN);
      }
    }
    return rows;
  }
}

package org.perfusionlexicon.perfusion.internal.check;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.perfusion.internal.aif.BolusShape;

/**
 * Judges the AIF of a DSC study, whose scale is arbitrary: by its shape, and against the tissue.
 */
final class DscAifCheck implements Check {
  private static final int MOST_VOXELS = 64;
  private static final double LEAST_PEAK_OVER_TISSUE = 2;
  private static final double MOST_WIDTH_OVER_TISSUE = 1.25;
  private static final double LEAST_SIGNAL_LEFT = 0.05;
  private static final String MEND =
      "Look at the AIF and its voxels in the report; limit the search with aif_region, or draw an"
          + " aif_mask.";

  private static final In<Mask> ARTERY =
      In.mask("artery", Q.DATA).optional().describedAs("voxels that the AIF was measured in");
  private static final In<Image> SIGNAL = Sample.image("signal", "dynamic series").optional();

  @Override
  public Signature signature() {
    return Signature.of(
            "P.AE3.999/dsc-aif-check",
            Sample.AIF,
            Sample.TISSUE,
            Sample.PORT,
            ARTERY,
            SIGNAL,
            OUTCOME,
            MESSAGE)
        .named("Check of a DSC study's AIF")
        .describedAs(
            "Tests that the AIF has a first pass that is higher and no wider than the tissue's, and"
                + " that its peak is neither clipped nor lost in the noise floor.")
        .citing(Literature.OWN_RULE);
  }

  @Override
  public List<String> watches() {
    return List.of("P.AE");
  }

  @Override
  public Verdict judge(Inputs in) {
    Curve aif = in.get(Sample.AIF);
    BolusShape shape = BolusShape.of(aif);
    Assessment found = new Assessment();
    found.state("The AIF's first pass is " + Assessment.seconds(shape.width()) + " wide.");
    ArterialShape.judge(aif, shape, MEND, found);
    Sample sample = Sample.of(in);
    if (sample.size() > 0) {
      judgeAgainstTissue(shape, sample, in.get(Sample.TISSUE), found);
    }
    if (in.find(ARTERY).isPresent() && in.find(SIGNAL).isPresent()) {
      Image signal = in.get(SIGNAL);
      double[] mean =
          Sample.mean(signal.read(Sample.spread(in.get(ARTERY), MOST_VOXELS)), signal.frames());
      double left = Arrays.stream(mean).min().orElseThrow() / Sample.median(mean);
      if (left < LEAST_SIGNAL_LEFT) {
        found.doubt(
            "The peak is saturated: the artery's signal falls to "
                + Assessment.percent(left)
                + " of its usual level.",
            "Draw an aif_mask beside the artery rather than in it, or rely on rCBF and rCBV"
                + " (reference).");
      }
    }
    return found.verdict();
  }

  private static void judgeAgainstTissue(
      BolusShape aif, Sample sample, Image data, Assessment found) {
    double[][] curves = sample.curves(data);
    double[] peaks = new double[curves.length];
    double[] widths = new double[curves.length];
    for (int i = 0; i < curves.length; i++) {
      BolusShape tissue = BolusShape.of(curves[i], Sample.times(data));
      peaks[i] = tissue.peak();
      widths[i] = tissue.width();
    }
    double ratio = aif.peak() / Sample.median(peaks);
    String height = "Its peak is " + Assessment.number(ratio) + " times that of typical tissue";
    if (ratio < LEAST_PEAK_OVER_TISSUE) {
      found.doubt(
          "The AIF is too low for an artery's. " + height + ", so CBF and CBV are too high.", MEND);
    } else {
      found.state(height + ".");
    }
    double width = Sample.median(widths);
    if (aif.width() > MOST_WIDTH_OVER_TISSUE * width + aif.step()) {
      found.doubt(
          "The AIF is wider than the tissue's first pass of "
              + Assessment.seconds(width)
              + ", as a vein is.",
          MEND);
    }
  }
}

package org.perfusionlexicon.motion.internal.process;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.transform.SplineModel;
import org.perfusionlexicon.motion.internal.volume.Grid;

/** Corrects smooth deformations, such as those of breathing. */
final class DeformableCorrection extends Correction {
  private static final double FEWEST_VOXELS_PER_KNOT = 3;
  private static final double FEWEST_KNOTS_ACROSS = 3;
  private static final Unit MM = Unit.parse("mm");
  private static final In<Scalar> KNOT_SPACING =
      In.scalar("knot_spacing", Q.OTHER_GENERAL.unlisted("knot_spacing", "Knot spacing", "mm"))
          .within(Double.MIN_NORMAL, 1)
          .orElse("24 mm")
          .describedAs("the distance between the B-splines' knots");

  @Override
  public Signature signature() {
    return signature("G.MI1.999/deformable-motion")
        .with(KNOT_SPACING)
        .named("Deformable motion correction")
        .describedAs(
            "Aligns every frame with the first by cubic B-splines. All frames are registered at"
                + " once, changes of contrast are given little weight, and the field is stiff in"
                + " the temporal modes that show no motion. The table has each frame's mean and"
                + " largest displacement of tissue, and the range of its Jacobian's determinant.");
  }

  @Override
  MotionModel model(Grid grid, Inputs in) {
    double spacing = MM.fromCoherent(in.number(KNOT_SPACING));
    double least = FEWEST_VOXELS_PER_KNOT * grid.finestSpacing();
    if (spacing < least) {
      throw new InputException(
          MotionPorts.format(
              "knots %.3g mm apart could follow the noise of voxels of %.3g mm. Give a knot_spacing"
                  + " of at least %.0f mm.",
              spacing, grid.finestSpacing(), Math.ceil(least)));
    }
    return new SplineModel(grid, spacing);
  }

  @Override
  Map<String, double[]> describe(
      Motion motion, Displacements tissue, Geometry geometry, Outputs out) {
    SplineModel model = (SplineModel) motion.model();
    double[] least = new double[motion.frames()];
    double[] most = new double[motion.frames()];
    for (int frame = 0; frame < least.length; frame++) {
      double[] ratios =
          tissue.ofTissue(model.determinants(motion.parameters(frame), tissue.points()));
      least[frame] = Arrays.stream(ratios).min().orElse(1);
      most[frame] = Arrays.stream(ratios).max().orElse(1);
    }
    out.note(
        tissue.summary()
            + MotionPorts.format(
                " Its volume changed by factors from %.2f to %.2f.",
                Arrays.stream(least).min().orElse(1), Arrays.stream(most).max().orElse(1)));
    long folded = Arrays.stream(least).filter(ratio -> ratio <= 0).count();
    if (folded > 0) {
      out.warn(
          MotionPorts.format(
              "The deformation folds in %d of %d frames, which no tissue does, so parts of them are"
                  + " wrong. motion.csv shows which. Try a knot_spacing above %.3g mm, or rigid"
                  + " correction.",
              folded, least.length, model.knotSpacing()));
    }
    double extent = model.image().widestExtent();
    if (extent < FEWEST_KNOTS_ACROSS * model.knotSpacing()) {
      out.warn(
          MotionPorts.format(
              "Knots %.3g mm apart can hardly bend a field of view of %.3g mm. Try a knot_spacing"
                  + " of about a twelfth of it.",
              model.knotSpacing(), extent));
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("mean displacement [mm]", Displacements.rounded(tissue.means()));
    columns.put("largest displacement [mm]", Displacements.rounded(tissue.largest()));
    columns.put("least Jacobian", Displacements.rounded(least));
    columns.put("greatest Jacobian", Displacements.rounded(most));
    return columns;
  }
}

package org.perfusionlexicon.segment;

import java.util.BitSet;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.support.Images;

/** A region that the user drew: polygons by slice, or a mask made elsewhere. */
final class Freehand implements Process {
  private static final In<Matrix> POLYGONS =
      In.matrix("polygons", Q.OTHER_SEGMENTATION)
          .optional()
          .describedAs(
              "corners as rows of [x, y, slice], from 1; a fourth number tells polygons in one"
                  + " slice apart");
  private static final In<Mask> DRAWN =
      SegmentPorts.GIVEN_MASK.optional().describedAs("mask drawn elsewhere");

  @Override
  public Signature signature() {
    return Signature.of("G.SE2.001", SegmentPorts.DATA, POLYGONS, DRAWN, SegmentPorts.MASK)
        .manual()
        .describedAs("The voxels whose centres lie in or on a polygon, or those of a given mask.")
        .departing("The drawing is an input: polygons or a mask.");
  }

  @Override
  public Signature specialize(Setup setup) {
    if (setup.isBound(POLYGONS) == setup.isBound(DRAWN)) {
      throw new InputException("it needs one drawing. Give either 'polygons' or 'mask'.");
    }
    return setup.isBound(DRAWN) ? signature().with(SegmentPorts.DATA.optional()) : signature();
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Mask mask =
        in.find(DRAWN)
            .orElseGet(
                () ->
                    fill(
                        in.get(POLYGONS),
                        Images.samplesIfOneCurve(in.get(SegmentPorts.DATA)).geometry()));
    Geometry geometry =
        in.find(SegmentPorts.DATA)
            .map(data -> Images.under(mask, data).geometry())
            .orElse(mask.geometry());
    out.set(SegmentPorts.MASK, Images.requireAny(Mask.of(geometry, mask::contains), "G.SE2.001"));
  }

  private static Mask fill(Matrix corners, Geometry geometry) {
    BitSet inside = new BitSet(geometry.size());
    for (Polygon polygon : Polygon.allOf(corners, geometry)) {
      for (int y = 0; y < geometry.ny(); y++) {
        for (int x = 0; x < geometry.nx(); x++) {
          if (polygon.contains(x + 1, y + 1)) {
            inside.set(geometry.index(x, y, polygon.slice() - 1));
          }
        }
      }
    }
    return Mask.of(geometry, inside::get);
  }
}

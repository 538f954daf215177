package org.perfusionlexicon.pipeline;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/**
 * A simulated DCE study that uses none of the product's models. Its tissues solve their equations
 * in small steps.
 */
final class DceStudy {
  static final int FRAMES = 45;
  static final double STEP = 4;
  static final double HEMATOCRIT = 0.45;
  static final Vector TIMES =
      Vector.of(IntStream.range(0, FRAMES).mapToDouble(i -> STEP * i).toArray(), "s");
  private static final int SUBSTEPS = 400;
  private static final Lexicon LEXICON = Lexicon.create();

  private DceStudy() {}

  /** A plasma AIF that is zero in so many first frames, and linear between frames. */
  static double[] plasma(int clean) {
    return sampled(
        frame -> {
          double x = Math.max(frame + 1 - clean, 0);
          return 8 * Math.pow(x / 2 * Math.exp(1 - x / 2), 3)
              + 1.5 * (1 - Math.exp(-x / 3)) * Math.exp(-x / 60);
        });
  }

  static double[] sampled(IntToDoubleFunction frame) {
    return IntStream.range(0, FRAMES).mapToDouble(frame).toArray();
  }

  static double[] scaled(double[] curve, double factor) {
    return sampled(frame -> factor * curve[frame]);
  }

  /** An extended Tofts tissue; Ktrans is per minute. */
  static double[] tofts(double[] plasma, double ktrans, double ve, double vp) {
    double[] outside = new double[1];
    return sampled(
        frame -> {
          for (int i = 0; frame > 0 && i < SUBSTEPS; i++) {
            double rate = ktrans / 60 / ve * STEP / SUBSTEPS;
            outside[0] += rate * (between(plasma, frame, i) - outside[0]) / (1 + rate / 2);
          }
          return ve * outside[0] + vp * plasma[frame];
        });
  }

  /** A two-compartment exchange tissue, by the midpoint rule; flow and PS are per second. */
  static double[] exchange(double[] plasma, double flow, double ps, double ve, double vp) {
    double[] c = new double[2];
    double h = STEP / SUBSTEPS;
    return sampled(
        frame -> {
          for (int i = 0; frame > 0 && i < SUBSTEPS; i++) {
            double artery = between(plasma, frame, i);
            double inside = c[0] + h / 2 * (flow * (artery - c[0]) + ps * (c[1] - c[0])) / vp;
            double outside = c[1] + h / 2 * ps * (c[0] - c[1]) / ve;
            c[0] += h * (flow * (artery - inside) + ps * (outside - inside)) / vp;
            c[1] += h * ps * (inside - outside) / ve;
          }
          return vp * c[0] + ve * c[1];
        });
  }

  private static double between(double[] curve, int frame, int substep) {
    return curve[frame - 1] + (curve[frame] - curve[frame - 1]) * (substep + 0.5) / SUBSTEPS;
  }

  /** The spoiled gradient echo signal at a TR of 3.14 ms. */
  static double spgr(double rate, double degrees) {
    double e = Math.exp(-0.00314 * rate);
    double flip = Math.toRadians(degrees);
    return 10000 * Math.sin(flip) * (1 - e) / (1 - Math.cos(flip) * e);
  }

  static double[] signal(double[] concentration, double t1) {
    return sampled(frame -> spgr(1 / t1 + 4.5 * concentration[frame], 20));
  }

  static Curve curve(double[] concentration) {
    return new Curve(Vector.of(concentration, "mM"), TIMES);
  }

  static Image image(Unit unit, double[]... voxels) {
    return Image.ofCurves(Geometry.of(voxels.length, 1, 1), TIMES, unit, voxel -> voxels[voxel]);
  }

  static Pipeline recipe(String name) {
    return LEXICON.recipe(name);
  }

  /** The recipe on these signals, with the sequence given and neither T1 nor an AIF. */
  static Pipeline fromSignal(double[]... voxels) {
    return recipe("dce")
        .with("signal", image(Unit.ARBITRARY, voxels))
        .with("tr", "3.14 ms")
        .with("flip", "20 deg")
        .with("r1", "4.5 /s/mM");
  }

  static Pipeline fromConcentration(double[]... voxels) {
    return recipe("dce").with("concentration", image(Unit.MILLIMOLAR, voxels));
  }

  /** A map's coherent values. */
  static double[] map(Run run, String name) {
    Image image = run.image(name);
    return Arrays.stream(image.read(IntStream.range(0, image.geometry().size()).toArray()))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  /** Ktrans in the first voxel, per minute. */
  static double ktrans(Pipeline pipeline) {
    return 60 * map(pipeline.run(), "Ktrans")[0];
  }
}

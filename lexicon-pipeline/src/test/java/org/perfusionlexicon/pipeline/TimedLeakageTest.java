package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class TimedLeakageTest {
  private static final double FINE = 0.01;
  private static final int SUBSTEPS = 150;
  private static final int FRAMES = 60;
  private static final Vector TIMES = Vector.of(sampled(frame -> 1.5 * frame), "s");

  private static double[] sampled(IntToDoubleFunction frame) {
    return IntStream.range(0, FRAMES).mapToDouble(frame).toArray();
  }

  /** A first pass and the plateau of recirculation. */
  private static double artery(double time) {
    double t = Math.max(time - 15, 0);
    return 12 * Math.pow(t, 3) * Math.exp(-t / 1.5) + 3 * (1 - Math.exp(-t / 15));
  }

  /** Solves one vascular compartment in small steps, with a leak of its own running area. */
  private static double[] tissue(double volume, double transit, double delay, double k2) {
    double[] curve = new double[FRAMES];
    double vessels = 0;
    double area = 0;
    for (int i = 0; i < FRAMES * SUBSTEPS; i++) {
      if (i % SUBSTEPS == 0) {
        curve[i / SUBSTEPS] = vessels - k2 * area;
      }
      vessels += FINE / transit * (volume * artery(i * FINE - delay) - vessels);
      area += FINE * vessels;
    }
    return curve;
  }

  private static Curve rate(double[] values) {
    return new Curve(Vector.of(values, "1/s"), TIMES);
  }

  private static Run corrected(double[] tissue, String leakage) {
    Image signal =
        Image.ofCurves(
            Geometry.of(40, 1, 1),
            TIMES,
            Unit.ARBITRARY,
            voxel -> {
              double[] change = voxel == 0 ? tissue : INTACT;
              return sampled(frame -> 1000 * Math.exp(-0.03 * change[frame]));
            });
    Pipeline dsc =
        DceStudy.recipe("dsc")
            .with("signal", signal)
            .with("te", "30 ms")
            .with("method", "csvd")
            .with("aif", rate(sampled(frame -> artery(1.5 * frame))));
    return (leakage.isEmpty() ? dsc : dsc.with("leakage", leakage)).run();
  }

  private static final double[] INTACT = tissue(0.04, 4, 1, 0);

  @ParameterizedTest
  @CsvSource({"2, -1, 0", "12, 6, 0", "18, 10, 0", "4, 1, 0.02", "4, 1, -0.02", "9, 4, 0.02"})
  void volumeHoldsWhateverTheTimingAndTheLeak(double transit, double delay, double k2) {
    double volume = DceStudy.map(corrected(tissue(0.04, transit, delay, 0), "none"), "CBV")[0];
    assertThat(DceStudy.map(corrected(tissue(0.04, transit, delay, k2), ""), "CBV")[0])
        .isCloseTo(volume, withinPercentage(8));
  }

  @Test
  void thePlainModelIsStillOfferedAndTakesLateFlowForALeak() {
    assertThat(DceStudy.map(corrected(tissue(0.04, 12, 6, 0), "M.LC1.001"), "CBV")[0])
        .isLessThan(0.02);
  }

  @Test
  void aBlockGivesWhatOneCurveDoes() {
    double[] leaking = tissue(0.06, 9, 4, 0.02);
    Results one =
        ProcessCall.of("P.LC2.999/timed")
            .with("data", rate(leaking))
            .with("reference", rate(INTACT))
            .run();
    Run block = corrected(leaking, "timed");
    for (String name : List.of("K1", "K2")) {
      assertThat(DceStudy.map(block, name)[0]).isCloseTo(one.number(name), withinPercentage(1e-4));
    }
  }
}

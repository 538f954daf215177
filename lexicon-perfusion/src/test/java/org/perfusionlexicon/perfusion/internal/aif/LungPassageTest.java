package org.perfusionlexicon.perfusion.internal.aif;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Remarks;

class LungPassageTest {
  private static final double FINE = 0.05;
  private static final int POOL = 60;
  private static final Geometry GEOMETRY = Geometry.of(30, 20, 1);

  /** A gamma variate of 6 mM and a plateau, on a fine grid. */
  private static final double[] BOLUS =
      IntStream.range(0, 2000)
          .mapToDouble(i -> Math.max(0, i * FINE - 8))
          .map(t -> 6 * Math.pow(t / 5, 3) * Math.exp(3 - 0.6 * t) + 0.7 * (1 - Math.exp(-t / 12)))
          .toArray();

  /** Delays a curve and passes it through a compartment. */
  private static double[] passed(double[] curve, double delay, double transit, double volume) {
    double[] result = new double[curve.length];
    int shift = (int) (delay / FINE);
    for (int i = shift + 1; i < result.length; i++) {
      result[i] = result[i - 1] + FINE / transit * (volume * curve[i - shift] - result[i - 1]);
    }
    return result;
  }

  /** The earliest blood, later blood, lung and tissue, in that order of voxels. */
  private static ProcessCall search(double[] later, double[] tissue, double step, double noise) {
    Vector times =
        Vector.of(IntStream.range(0, (int) (95 / step)).mapToDouble(i -> i * step).toArray(), "s");
    List<double[]> kinds = List.of(BOLUS, later, passed(BOLUS, 2, 1.5, 0.25), tissue);
    Image series =
        Image.ofCurves(
            GEOMETRY,
            times,
            Unit.MILLIMOLAR,
            voxel -> {
              double[] curve = kinds.get(voxel < 2 * POOL ? voxel / POOL : 2 + voxel % 2);
              Random random = new Random(7919L * voxel);
              return Arrays.stream(times.toArray())
                  .map(t -> curve[(int) (t / FINE)] + noise * random.nextGaussian())
                  .toArray();
            });
    return ProcessCall.of("P.AE2.004").with("concentration", series);
  }

  private static int[] pools(ProcessCall call, Remarks remarks) {
    return call.run(remarks)
        .get("mask", Mask.class)
        .voxels()
        .map(voxel -> voxel / POOL)
        .distinct()
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 0.8, 0.02", "5, 2, 1, 0.1", "9, 4, 2, 0.05", "6, 2, 3, 0.15"})
  void takesTheBloodThatTheTissueFollows(double delay, double spread, double step, double noise) {
    double[] left = passed(BOLUS, delay, spread, 1);
    ProcessCall call = search(left, passed(left, 1, 25, 0.3), step, noise);
    assertThat(pools(call, new Remarks())).containsExactly(0);
    Remarks remarks = new Remarks();
    assertThat(pools(call.with("in_chest", "second"), remarks)).containsExactly(1);
    assertThat(remarks.warnings()).isEmpty();
    assertThat(remarks.notes()).anyMatch(note -> note.contains("right heart"));
  }

  @Test
  void keepsAnArteryWhoseTissueFillsBeforeTheVein() {
    Remarks remarks = new Remarks();
    ProcessCall call = search(passed(BOLUS, 5, 2, 1), passed(BOLUS, 1, 25, 0.3), 1, 0.05);
    assertThat(pools(call.with("in_chest", "second"), remarks)).containsExactly(0);
    assertThat(remarks.warnings()).isEmpty();
  }

  @Test
  void warnsWhenNoTissueTellsTheTwoApart() {
    Remarks remarks = new Remarks();
    ProcessCall call = search(passed(BOLUS, 5, 2, 1), new double[BOLUS.length], 1, 0.02);
    assertThat(pools(call.with("in_chest", "second"), remarks)).containsExactly(0);
    assertThat(remarks.warnings()).singleElement().asString().contains("may be of the right heart");
  }
}

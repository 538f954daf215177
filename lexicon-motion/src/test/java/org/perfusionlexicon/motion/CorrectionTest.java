package org.perfusionlexicon.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class CorrectionTest {
  private static final double NOISE = 4;
  private static final Phantom PHANTOM = new Phantom();
  private static final Geometry VOLUME = Phantom.geometry(30, 28, 14);
  private static final Geometry SLICE = Phantom.geometry(40, 40, 1);

  private static Results correct(String kind, Image series) {
    return ProcessCall.of("G.MI1.999/" + kind + "-motion").with("signal", series).run();
  }

  private static Image image(Results results, String port) {
    return (Image) results.find(port).orElseThrow();
  }

  /** From frame 6 on, the body is turned by 3 degrees about z, and shifted by (2, -1, 3) mm. */
  private static double[] jerked(double[] p, int frame) {
    if (frame < 5) {
      return p;
    }
    double cos = Math.cos(Math.toRadians(3));
    double sin = Math.sin(Math.toRadians(3));
    double x = p[0] - 2;
    double y = p[1] + 1;
    return new double[] {cos * x + sin * y, cos * y - sin * x, p[2] - 3};
  }

  private static double[] breathing(double[] p, int frame) {
    double depth = Math.pow(Math.sin(1.1 * frame), 2);
    return new double[] {
      p[0] + 2 * depth * Math.sin(p[1] / 30),
      p[1] + 2 * depth * Math.cos(p[0] / 25),
      p[2] == 0 ? 0 : p[2] + depth * (2 + p[0] / 30)
    };
  }

  @Test
  void theTableHasTheBodysMotionAlongTheWorldsAxesAndUnseenVoxelsAreMarked() {
    Results results = correct("rigid", PHANTOM.series(VOLUME, CorrectionTest::jerked, NOISE));
    double[][] columns = image(results, "motion").read(0, 1, 2, 3, 4, 5);
    double[] truth = {2, -1, 3, 0, 0, 3};
    for (int p = 0; p < truth.length; p++) {
      // With noise, the ends of so small an image bias z by about 0.15 mm.
      assertThat(columns[p][4]).isCloseTo(0, within(0.2));
      assertThat(columns[p][7]).isCloseTo(truth[p], within(0.25));
    }
    assertThat(PHANTOM.error(image(results, "corrected"))).isLessThan(1.3 * NOISE);
    int top = VOLUME.index(15, 14, 13);
    double[] curve = image(results, "corrected").read(top)[0];
    assertThat(curve[4]).isFinite();
    assertThat(curve[5]).isNaN();
    Mask outside = (Mask) results.find("outside").orElseThrow();
    assertThat(outside.contains(top)).isTrue();
    assertThat(outside.contains(VOLUME.index(15, 14, 0))).isFalse();
  }

  @Test
  void withoutNoiseTheMotionIsFoundToATenthOfAMillimetreAndDegree() {
    Results results = correct("rigid", PHANTOM.series(VOLUME, CorrectionTest::jerked, 0));
    double[][] columns = image(results, "motion").read(0, 1, 2, 3, 4, 5);
    double[] truth = {2, -1, 3, 0, 0, 3};
    for (int p = 0; p < truth.length; p++) {
      for (int frame = 0; frame < Phantom.FRAMES; frame++) {
        assertThat(columns[p][frame]).isCloseTo(frame < 5 ? 0 : truth[p], within(0.1));
      }
    }
  }

  @Test
  void aDeformationInThreeDimensionsIsUndone() {
    Image moving = PHANTOM.series(VOLUME, CorrectionTest::breathing, NOISE);
    assertThat(PHANTOM.error(moving)).isGreaterThan(7 * NOISE);
    assertThat(PHANTOM.error(image(correct("deformable", moving), "corrected")))
        .isLessThan(2 * NOISE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rigid", "deformable"})
  void enhancementIsNotTakenForMotion(String kind) {
    Image still = PHANTOM.series(SLICE, (p, frame) -> p, NOISE);
    assertThat(PHANTOM.error(image(correct(kind, still), "corrected"))).isLessThan(1.2 * NOISE);
  }

  @Test
  void aSlowLocalStretchIsNotTakenForContrast() {
    Image series =
        PHANTOM.series(
            SLICE,
            (p, frame) -> {
              double share = 1 - frame / (Phantom.FRAMES - 1.0);
              return new double[] {p[0] + share * 7 * Math.sin(p[0] / 14), p[1], 0};
            },
            NOISE);
    double[][] columns = image(correct("deformable", series), "motion").read(1, 2);
    assertThat(columns[0][Phantom.FRAMES - 1]).isCloseTo(7, within(1.0));
    assertThat(columns[1][Phantom.FRAMES - 1]).isCloseTo(0.5, within(0.1));
  }

  @Test
  void aMaskFollowsTheFrameThatItWasDrawnOn() {
    Image moving =
        PHANTOM.series(SLICE, (p, f) -> new double[] {p[0], p[1] - (f == 6 ? 6 : 0), 0}, NOISE);
    Results moved =
        ProcessCall.of("G.MI1.999/follow-mask")
            .with("mask", Mask.of(SLICE, voxel -> voxel == SLICE.index(20, 22, 0)))
            .with("transforms", correct("rigid", moving).find("transforms").orElseThrow())
            .with("frame", 7)
            .run();
    assertThat(((Mask) moved.main()).voxels()).containsExactly(SLICE.index(20, 20, 0));
  }

  @Test
  void aVolumeOfReversedContrastIsAligned() {
    Image reversed =
        Image.ofScalars(
            VOLUME,
            Unit.ARBITRARY,
            v -> 1500 - PHANTOM.signal(jerked(Phantom.position(VOLUME, v), 5), 0));
    Results results =
        ProcessCall.of("G.MI1.999/align-volumes")
            .with("volumes", reversed)
            .with("signal", PHANTOM.series(VOLUME, (p, frame) -> p, NOISE))
            .run();
    Image aligned = image(results, "aligned");
    assertThat(
            PHANTOM.error(
                Image.ofScalars(VOLUME, Unit.ARBITRARY, v -> 1500 - aligned.read(v)[0][0])))
        .isLessThan(NOISE);
  }

  @Test
  void theCheckAdvisesCorrectionOnlyWhereThereIsMotion() {
    assertThat(outcome(PHANTOM.series(SLICE, (p, frame) -> p, NOISE))).isEqualTo("good");
    assertThat(outcome(PHANTOM.series(VOLUME, CorrectionTest::jerked, NOISE)))
        .isEqualTo("doubtful");
  }

  /** A flat body with a sharp organ, both enhancing, with almost no noise. */
  private static Image clean(IntToDoubleFunction shift) {
    Vector times = Vector.of(IntStream.range(0, 24).asDoubleStream().toArray(), "s");
    return Image.ofCurves(
        SLICE,
        times,
        Unit.ARBITRARY,
        voxel -> {
          double[] p = Phantom.position(SLICE, voxel);
          Random noise = new Random(voxel);
          double[] curve = new double[times.size()];
          for (int frame = 0; frame < curve.length; frame++) {
            double x = p[0] - shift.applyAsDouble(frame);
            double late = Math.max(0, frame - 3);
            double body = 1 + Math.tanh((45 - Math.hypot(x, 1.3 * p[1])) / 2);
            double organ = 1 + Math.tanh((12 - Math.hypot(x - 15, p[1] - 8)) / 2);
            curve[frame] =
                body * (100 + 2 * late)
                    + organ * 200 * late * Math.exp(-late / 3)
                    + 0.5 * noise.nextGaussian();
          }
          return curve;
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSingleShiftOrASlowDriftOfACleanSeriesIsNotTakenForContrast(boolean sudden) {
    IntToDoubleFunction shift = frame -> sudden ? (frame < 12 ? 0 : 7) : 0.3 * frame;
    Image series = clean(shift);
    assertThat(outcome(series)).isEqualTo("doubtful");
    double[] along = image(correct("rigid", series), "motion").read(0)[0];
    double[] distances = image(correct("deformable", series), "motion").read(0)[0];
    for (int frame = 0; frame < along.length; frame++) {
      assertThat(along[frame]).isCloseTo(shift.applyAsDouble(frame), within(0.3));
      assertThat(distances[frame]).isCloseTo(shift.applyAsDouble(frame), within(0.6));
    }
  }

  @Test
  void aCleanSeriesThatIsStillPassesTheCheck() {
    assertThat(outcome(clean(frame -> 0))).isEqualTo("good");
  }

  @ParameterizedTest
  @CsvSource({"0, not-checked", "8, good"})
  void tilesThatTheBolusReachesAtDifferentTimesAreNotTakenForMotion(int margin, String expected) {
    Geometry geometry = Geometry.of(64, 64, 5);
    Vector times = Vector.of(IntStream.range(0, 32).asDoubleStream().toArray(), "s");
    Image tiled =
        Image.ofCurves(
            geometry,
            times,
            Unit.ARBITRARY,
            voxel -> {
              int x = voxel % 64;
              int y = voxel / 64 % 64;
              boolean inside = Math.min(x, y) >= margin && Math.max(x, y) < 64 - margin;
              SplittableRandom tile = new SplittableRandom(x / 8 + 8 * (y / 8));
              double arrival = tile.nextDouble(8, 11);
              double depth = tile.nextDouble(0.1, 0.4);
              SplittableRandom noise = new SplittableRandom(100 + voxel);
              return Arrays.stream(times.toArray())
                  .map(t -> Math.max(0, t - arrival) / 3)
                  .map(late -> inside ? 1000 * Math.exp(-depth * late * Math.exp(1 - late)) : 0)
                  .map(signal -> signal + 10 * noise.nextGaussian())
                  .toArray();
            });
    assertThat(outcome(tiled)).isEqualTo(expected);
  }

  private static String outcome(Image series) {
    return ProcessCall.of("G.US1.999/motion-check").with("signal", series).run().main().toString();
  }

  @Test
  void framesThatDidNotSeeAVoxelGetNoWeight() {
    Curve curve =
        new Curve(Vector.of(5, Double.NaN, 9, 8), Vector.of(new double[] {0, 1, 2, 3}, "s"));
    Results results = ProcessCall.of("P.EX1.999/seen-frames").with("signal", curve).run();
    assertThat(((Samples) results.main()).toArray()).containsExactly(5, 5, 9, 8);
    assertThat(((Samples) results.find("weights").orElseThrow()).toArray())
        .containsExactly(1, 0, 1, 1);
  }

  @Test
  void aSeriesThatTheHeapCannotHoldIsRefusedBeforeItIsRead() {
    Image huge =
        new Image(Geometry.of(2000, 2000, 500), 50, Unit.ARBITRARY, voxels -> new double[0][]);
    assertThatThrownBy(() -> correct("rigid", huge)).hasMessageContaining("JAVA_OPTS=-Xmx");
  }
}

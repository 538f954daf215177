package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.perfusionlexicon.pipeline.VerdictTest.doubts;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** The checks of the dsc recipe, on tissue whose curve is a later, wider gamma variate. */
class DscVerdictTest {
  private static final int FRAMES = 60;

  private static double bolus(double time, double arrival, double width) {
    double x = Math.max(time - arrival, 0) / width;
    return x * x * x * Math.exp(-x);
  }

  private static Pipeline study(double step, DoubleUnaryOperator aif, DoubleUnaryOperator tissue) {
    Vector times = Vector.of(IntStream.range(0, FRAMES).mapToDouble(i -> i * step).toArray(), "s");
    double[] curve = Arrays.stream(times.toArray()).map(tissue).toArray();
    return DceStudy.recipe("dsc")
        .with(
            "concentration",
            Image.ofCurves(Geometry.of(4, 1, 1), times, Unit.MILLIMOLAR, voxel -> curve))
        .with(
            "aif",
            new Curve(Vector.of(Arrays.stream(times.toArray()).map(aif).toArray(), "mM"), times));
  }

  private static double artery(double time) {
    return bolus(time, 15, 1.5);
  }

  private static double tissue(double time) {
    return 0.04 * bolus(time, 15.5, 2);
  }

  @Test
  void aSoundStudyIsClean() {
    assertThat(doubts(study(1.5, DscVerdictTest::artery, DscVerdictTest::tissue))).isEmpty();
  }

  @Test
  void aVeinIsTold() {
    assertThat(doubts(study(1.5, time -> bolus(time, 18, 3.5), DscVerdictTest::tissue)))
        .satisfiesExactly(
            aif -> assertThat(aif).startsWith("aif: The AIF is wider").contains("aif_region"),
            delay -> assertThat(delay).contains("before the AIF"));
  }

  @Test
  void lateTissueIsInDoubtOnlyIfTheMethodIsSensitiveToDelay() {
    Pipeline late = study(1.5, DscVerdictTest::artery, time -> tissue(time - 4));
    assertThat(doubts(late)).isEmpty();
    assertThat(doubts(late.with("method", "svd")))
        .singleElement()
        .asString()
        .contains("method=osvd");
  }

  @Test
  void slowFramesAndAnUncorrectedLeakAreTold() {
    assertThat(doubts(study(3, DscVerdictTest::artery, DscVerdictTest::tissue)))
        .singleElement()
        .asString()
        .contains("3 s apart are too slow");
    assertThat(
            doubts(
                study(1.5, DscVerdictTest::artery, time -> tissue(time) - (time > 30 ? 0.02 : 0))))
        .singleElement()
        .asString()
        .contains("leakage=");
  }
}

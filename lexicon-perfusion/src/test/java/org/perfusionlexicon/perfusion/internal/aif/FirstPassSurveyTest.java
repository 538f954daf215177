package org.perfusionlexicon.perfusion.internal.aif;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

class FirstPassSurveyTest {
  @Test
  void keepsTheHighestBolusesAndOfEqualOnesTheFirst() {
    // There is room for 1,000 curves of this length.
    int frames = 4000;
    int[] heights = new Random(1).ints(5000, 1, 40).toArray();
    Vector times = Vector.of(IntStream.range(0, frames).asDoubleStream().toArray(), "s");
    Image series =
        Image.ofCurves(
            Geometry.of(heights.length, 1, 1),
            times,
            Unit.ONE,
            voxel -> {
              double[] curve = new double[frames];
              Arrays.fill(curve, 10, 20, heights[voxel]);
              return curve;
            });
    assertThat(FirstPassSurvey.of(series, times, Mask.all(series.geometry())).boluses())
        .extracting(FirstPassSurvey.Bolus::voxel)
        .isEqualTo(
            IntStream.range(0, heights.length)
                .boxed()
                .sorted(Comparator.comparingInt(voxel -> -heights[voxel]))
                .limit(1000)
                .sorted()
                .toList());
  }
}

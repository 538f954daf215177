package org.perfusionlexicon.perfusion.internal.susceptibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class NonEnhancingReferenceTest {
  private static final double[] INTACT = {0, 4, 8, 4, 2, 1};
  private static final double[] LEAKING = {0, 4, 8, 4, 0, -4};

  @Test
  void aSampleGivesTheMeanOfAllIntactVoxelsThoughTheyVaryAcrossTheImage() {
    // Heights rise evenly from 1 to 3 along the image, and the first tenth of each row leaks.
    Geometry geometry = Geometry.of(100, 400, 1);
    Image series =
        Image.ofCurves(
            geometry,
            Vector.of(new double[] {0, 1, 2, 3, 4, 5}, "s"),
            Unit.parse("1/s"),
            voxel ->
                Arrays.stream(voxel % 100 < 10 ? LEAKING : INTACT)
                    .map(value -> value * (1 + 2.0 * voxel / geometry.size()))
                    .toArray());
    Results found =
        ProcessCall.of(new NonEnhancingReference())
            .with("data", series)
            .with("most_voxels", "4000")
            .run();
    Curve reference = (Curve) found.find(Q.REFERENCE_DELTA_R2_STAR).orElseThrow();
    for (int frame = 0; frame < INTACT.length; frame++) {
      assertThat(reference.get(frame)).isCloseTo(2 * INTACT[frame], withinPercentage(1));
    }
    Mask used = (Mask) found.find(Q.BINARY_MASK).orElseThrow();
    assertThat(used.count()).isCloseTo(3600, withinPercentage(3));
    assertThat(used.voxels()).allMatch(voxel -> voxel % 100 >= 10);
  }
}

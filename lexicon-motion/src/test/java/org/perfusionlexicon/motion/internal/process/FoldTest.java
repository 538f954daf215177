package org.perfusionlexicon.motion.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Remarks;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.SplineModel;
import org.perfusionlexicon.motion.internal.volume.Grid;

/** The search's stiffness keeps a field from folding, so the field is given here. */
class FoldTest {
  private static final Geometry SLICE = Geometry.of(41, 41, 1);
  private static final Out<Scalar> LEAST = Out.scalar("least", Q.DATA);

  /** Describes a second frame whose displacement along the first axis is the strain times x. */
  private record Squeezed(double strain) implements Process {
    @Override
    public Signature signature() {
      return Signature.of("G.MI1.999/squeezed", LEAST).named("A known field");
    }

    @Override
    public void run(Inputs in, Outputs out) {
      Grid grid = Grid.of(SLICE);
      SplineModel model = new SplineModel(grid, 10);
      int knotsAcross = 7;
      float[][] parameters = new float[2][model.size()];
      for (int knot = 0; knot < knotsAcross * knotsAcross; knot++) {
        parameters[1][knot] = (float) (strain * 10 * (knot % knotsAcross - 3));
      }
      Motion motion = new Motion(model, parameters);
      float[] tissue = new float[grid.size()];
      Arrays.fill(tissue, 1);
      Displacements moved = new Displacements(motion, tissue);
      out.set(
          LEAST,
          new DeformableCorrection().describe(motion, moved, SLICE, out).get("least Jacobian")[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({"-0.8, 0", "-1.2, 1"})
  void onlyAFieldThatFoldsIsWarnedOf(double strain, int warnings) {
    Remarks remarks = new Remarks();
    Scalar least = (Scalar) ProcessCall.of(new Squeezed(strain)).run(remarks).main();
    assertThat(least.value()).isCloseTo(1 + strain, within(1e-3));
    assertThat(remarks.warnings())
        .hasSize(warnings)
        .allMatch(warning -> warning.contains("folds in 1 of 2 frames"));
  }
}

package org.perfusionlexicon.perfusion.internal.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/** Holds the profile search in a block to the optimizer on one curve. */
class FlipAngleBlockTest {
  private static final Vector FLIPS = Vector.of(new double[] {2, 10, 20}, "deg");

  private static Curve curve(double... samples) {
    return new Curve(Vector.adopt(samples, Unit.UNSTATED), FLIPS);
  }

  private static List<Curve> curves(Vector times) {
    Random random = new Random(1);
    List<Curve> curves =
        new ArrayList<>(
            List.of(
                curve(0, 5, 7),
                curve(4, 4, 4),
                curve(900, 5, 1),
                curve(131, 81, 158),
                curve(10, 60, 130)));
    for (int voxel = 0; voxel < 100; voxel++) {
      double rate = 0.12 + 4 * random.nextDouble();
      double[] samples = new double[3];
      for (int i = 0; i < samples.length; i++) {
        double decay = Math.exp(-times.get(i % times.size()) * rate);
        double angle = 0.9 * FLIPS.get(i);
        double clean = 5000 * Math.sin(angle) * (1 - decay) / (1 - decay * Math.cos(angle));
        samples[i] = Math.abs(clean + 5 * random.nextGaussian());
      }
      curves.add(curve(samples));
    }
    return curves;
  }

  /** The optimizer stops within 1e-7 of the least cost, and so within about its root of R1. */
  private static void assertSameAsAlone(ProcessCall call, Vector times) {
    ProcessCall timed = call.with("TR", times).with("B1", 0.9);
    List<Curve> curves = curves(times);
    List<Results> block = timed.with("search", "profile").runBlock("signal", curves);
    for (int i = 0; i < curves.size(); i++) {
      Results alone = timed.with("signal", curves.get(i)).run();
      assertThat(block.get(i).status()).as("voxel " + i).isEqualTo(alone.status());
      for (String name : List.of("R10", "T1", "S0", "scatter", "df")) {
        if (alone.find(name).orElse(null) instanceof Scalar expected) {
          assertThat(((Scalar) block.get(i).find(name).orElseThrow()).value())
              .isCloseTo(expected.value(), withinPercentage(0.1));
        }
      }
    }
  }

  @Test
  void findsTheOptimizersMinimumWithOneRepetitionTimeOrSeveral() {
    assertSameAsAlone(ProcessCall.of("P.NR2.002"), Vector.of(new double[] {4}, "ms"));
    assertSameAsAlone(ProcessCall.of("P.NR2.002"), Vector.of(new double[] {4, 4, 9}, "ms"));
  }

  @Test
  void leavesAWeightedOrBoundedFitToTheOptimizer() {
    ProcessCall optimizer = ProcessCall.of("G.OP1.001");
    Parameters slow = new Parameters(List.of("R1"), List.of(Scalar.of(2, "1/s")));
    for (ProcessCall set :
        List.of(optimizer.with("weights", "[1, 5, 0.2]"), optimizer.with("upper", slow))) {
      assertSameAsAlone(
          ProcessCall.of("P.NR2.002")
              .with("inversion", ProcessCall.of("G.MI1.002").with("optimizer", set)),
          Vector.of(new double[] {4}, "ms"));
    }
  }
}

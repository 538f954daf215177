package org.perfusionlexicon.perfusion.internal.susceptibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class RateChangeTest {
  @Test
  void aBlockDropsTheFirstFramesAsOneCurveDoes() {
    Vector times = Vector.of(new double[] {0, 2, 4}, "s");
    List<Curve> curves =
        List.of(
            new Curve(Vector.of(new double[] {9, 1, 2}, "1/s"), times),
            new Curve(Vector.of(new double[] {8, 3, 4}, "1/s"), times));
    ProcessCall call = ProcessCall.of(new RateChange()).with("first", "2");
    Curve inBlock = change(call.runBlock("data", curves).get(1));
    Curve alone = change(call.with("data", curves.get(1)).run());
    assertThat(inBlock.toArray()).containsExactly(3, 4).containsExactly(alone.toArray());
    assertThat(inBlock.grid().toArray()).containsExactly(2, 4);
    assertThat(inBlock.unit()).isEqualTo(alone.unit());
  }

  private static Curve change(Results results) {
    return (Curve) results.find(Q.DELTA_R2_STAR).orElseThrow();
  }
}

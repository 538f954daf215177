package org.perfusionlexicon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Selector;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;

class ProcessCallTest {
  private static final In<Curve> DATA = In.curve("data", Q.DATA);
  private static final In<Scalar> LIMIT =
      In.scalar("limit", Q.END_OF_RANGE).withUnit(UnitRule.gridOf(DATA));
  private static final In<Scalar> TR =
      In.scalar("TR", Q.REPETITION_TIME).orElse("5 ms").within(Double.MIN_VALUE, 20);
  private static final Out<Scalar> AREA =
      Out.scalar("area", Q.AREA_UNDER_CURVE, UnitRule.unitOf(DATA).times(UnitRule.gridOf(DATA)));

  private static final class Rectangle implements Process {
    final AtomicInteger preparations = new AtomicInteger();
    private final Memo<Double> width =
        Memo.shared(
            in -> {
              preparations.incrementAndGet();
              return in.number(LIMIT) - in.grid(DATA).get(0);
            });

    @Override
    public Signature signature() {
      return Signature.of("G.CD1.999/rectangle", DATA, LIMIT, TR, AREA);
    }

    @Override
    public void run(Inputs in, Outputs out) {
      out.set(AREA, in.get(DATA).get(0) * in.get(width));
    }
  }

  private static final class Wrapper extends Selector {
    Wrapper() {
      super(
          Signature.of(
              "P.EX1.002",
              DATA,
              MethodPort.of("method", Process.class, "G.CD1").supplying("data", DATA)));
    }
  }

  private static Curve curve(double first) {
    return new Curve(
        Vector.of(new double[] {first, 0}, "mM"), Vector.of(new double[] {0, 1}, "min"));
  }

  @Test
  void readsABareNumberInTheUnitOfItsCompanion() {
    Results results =
        ProcessCall.of(new Rectangle())
            .with("Q.GE1.002", "[2, 3] uM")
            .with("Q.GE1.001", "[0, 1] min")
            .with("limit", 2)
            .run();
    assertThat(results.main()).hasToString("0.24 mM·s");
  }

  @Test
  void suppliesAMethodAndPassesItsOutputsOn() {
    Results results =
        ProcessCall.of(new Wrapper())
            .with("data", curve(3))
            .with("method", ProcessCall.of(new Rectangle()).with("limit", "2 s"))
            .run();
    assertThat(results.number("area")).isEqualTo(6);
  }

  @Test
  void keepsAMemoThatReadsOnlyWhatVoxelsShare() {
    Rectangle process = new Rectangle();
    List<Results> results =
        ProcessCall.of(process)
            .with("limit", "2 s")
            .runBlock("data", List.of(curve(1), curve(2), curve(3)));
    assertThat(results).extracting(r -> r.number("area")).containsExactly(2.0, 4.0, 6.0);
    assertThat(process.preparations).hasValue(1);
  }

  @Test
  void recomputesAMemoThatReadsAVoxel() {
    List<Results> results =
        ProcessCall.of(new Rectangle())
            .with("data", curve(1))
            .runBlock("limit", List.of(Scalar.of(1, "s"), Scalar.of(2, "s")));
    assertThat(results).extracting(r -> r.number("area")).containsExactly(1.0, 2.0);
  }

  @Test
  void reportsEveryProblemAtOnce() {
    assertThatThrownBy(
            () ->
                ProcessCall.of(new Rectangle())
                    .with("dta", curve(1))
                    .with("TR", 5)
                    .with("limit", "soon")
                    .run())
        .hasMessageContaining("Write 'data'")
        .hasMessageContaining("'TR' (Q.MS1.006) needs a unit")
        .hasMessageContaining("'soon' is not a number");
  }

  @Test
  void refusesAValueOutsideItsRange() {
    assertThatThrownBy(
            () ->
                ProcessCall.of(new Rectangle())
                    .with("data", curve(1))
                    .with("limit", 1)
                    .with("TR", "0 ms")
                    .run())
        .hasMessageContaining("above 0 and at most 20000 ms");
  }
}

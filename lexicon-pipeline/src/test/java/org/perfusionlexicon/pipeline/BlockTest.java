package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** Steps that work on rows, among steps and voxels that do not. */
class BlockTest {
  private static final Geometry GRID = Geometry.of(50, 40, 1);
  private static final Vector TIMES = Vector.of(new double[] {0, 5}, "s");
  private static final In<Curve> DATA = In.curve("data", Q.DATA);
  private static final In<Scalar> OFFSET =
      In.scalar("offset", Q.CONSTANT_VALUE).orElse(0).within(0, 9);
  private static final Out<Scalar> SUM = Out.scalar("sum", Q.DATA);
  private static final Out<Curve> REVERSED = Out.curve("reversed", Q.DATA);
  private static final String CHAIN =
      """
      format: 1
      inputs:
        signal: {quantity: Q.MS1.001}
      steps:
        first: {process: P.EX1.999/rows, data: $signal}
        scaled: {process: P.EX1.999/scale, signal: $first.reversed}
        second: {process: P.EX1.999/rows, data: $scaled}
      outputs:
        first: $first.sum
        second: $second.sum
        reversed: $second.reversed
      """;

  /** Sums and reverses two frames. A curve that starts at 7 is done alone, and one at 8 fails. */
  private record Rows(BiConsumer<Block, double[]> giveSums) implements Process {
    @Override
    public Signature signature() {
      return Signature.of("P.EX1.999/rows", DATA, OFFSET, SUM, REVERSED)
          .describedAs("A toy.")
          .citing("None.");
    }

    @Override
    public void run(Inputs in, Outputs out) {
      Curve data = in.get(DATA);
      out.set(SUM, data.get(0) + data.get(1) + in.number(OFFSET));
      out.set(REVERSED, new double[] {data.get(1), data.get(0)}, data.grid());
      out.flag(Status.IMPLAUSIBLE);
    }

    @Override
    public void runBlock(Block block) {
      double[][] frames = block.rows(DATA).orElseThrow();
      double[] offsets = block.rows(OFFSET).orElseThrow()[0];
      double[] sums = new double[block.size()];
      for (int i = 0; i < sums.length; i++) {
        if (frames[0][i] == 7) {
          run(block.in(i), block.out(i));
        } else if (frames[0][i] == 8) {
          block.flag(i, Status.FIT_FAILED);
        } else {
          sums[i] = frames[0][i] + frames[1][i] + offsets[i];
        }
      }
      giveSums.accept(block, sums);
      block.set(REVERSED, block.in(0).get(DATA), new double[][] {frames[1], frames[0]});
    }
  }

  private static Pipeline chain(
      BiConsumer<Block, double[]> giveSums, IntFunction<double[]> curves) {
    ProcessModule rows =
        new ProcessModule() {
          @Override
          protected void configure() {
            bindProcesses(new Rows(giveSums));
          }
        };
    return Lexicon.create()
        .withModule(new Toys())
        .withModule(rows)
        .parse(CHAIN)
        .with("signal", Image.ofCurves(GRID, TIMES, Unit.ARBITRARY, curves));
  }

  private static double[] curve(int voxel) {
    return switch (voxel % 97) {
      case 3 -> new double[] {7, 100};
      case 4 -> new double[] {8, 100};
      case 5 -> new double[] {1, Double.POSITIVE_INFINITY};
      case 6 -> new double[] {1, -1};
      default -> new double[] {1, 100 + voxel};
    };
  }

  @Test
  void everyVoxelKeepsItsOwnResultsAndStatusAcrossGaps() {
    Run run =
        chain((block, sums) -> block.set(SUM, sums), BlockTest::curve)
            .with("second.offset", Image.ofScalars(GRID, Unit.ONE, v -> v % 97 == 9 ? -1 : v % 5))
            .threads(3)
            .run();
    Map<Integer, Status> odd =
        Map.of(
            3, Status.IMPLAUSIBLE,
            4, Status.FIT_FAILED,
            5, Status.NOT_FINITE,
            6, Status.NEGATIVE_SIGNAL,
            9, Status.OUT_OF_RANGE);
    for (int voxel = 0; voxel < GRID.size(); voxel++) {
      Status status = odd.getOrDefault(voxel % 97, Status.OK);
      double[] given = status.isFailure() ? new double[] {Double.NaN, Double.NaN} : curve(voxel);
      double sum = given[0] + given[1];
      assertThat(run.status(voxel)).isEqualTo(status);
      assertThat(run.image("first").read(voxel)[0]).containsExactly(sum);
      assertThat(run.image("second").read(voxel)[0]).containsExactly(2 * sum + voxel % 5);
      assertThat(run.image("reversed").read(voxel)[0]).containsExactly(2 * given[0], 2 * given[1]);
    }
  }

  @Test
  void anOutputThatIsLeftOutIsAFaultAndNoZero() {
    assertThatThrownBy(() -> chain((block, sums) -> {}, BlockTest::curve).run())
        .hasMessageContaining("was not set");
    assertThatThrownBy(
            () ->
                chain(
                        (block, sums) -> {
                          block.set(SUM, sums);
                          block.out(1).set(SUM, 1);
                        },
                        BlockTest::curve)
                    .run())
        .hasMessageContaining("'reversed' was not set");
  }

  @Test
  void aSeriesIsRefusedAtAPortForOneNumber() {
    Pipeline chain = chain((block, sums) -> block.set(SUM, sums), voxel -> new double[] {1, 2});
    assertThatThrownBy(() -> chain.with("first.offset", "$signal").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("number");
  }

  @Test
  void rowsOfTheWrongNumberAreAFault() {
    assertThatThrownBy(
            () ->
                chain(
                        (block, sums) ->
                            block.set(REVERSED, block.in(0).get(DATA), new double[][] {sums}),
                        BlockTest::curve)
                    .run())
        .hasMessageContaining("needs 2 rows, not 1");
  }
}

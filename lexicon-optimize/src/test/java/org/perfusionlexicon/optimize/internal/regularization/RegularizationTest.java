package org.perfusionlexicon.optimize.internal.regularization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class RegularizationTest {
  private static final int ROWS = 14;
  private static final int COLUMNS = 10;

  private final RealMatrix blur =
      MatrixUtils.createRealMatrix(
          IntStream.range(0, ROWS)
              .mapToObj(
                  i ->
                      IntStream.range(0, COLUMNS)
                          .mapToDouble(j -> Math.exp(-Math.pow(i - 1.4 * j, 2) / 18))
                          .toArray())
              .toArray(double[][]::new));
  private final RealVector data =
      blur.operate(
              MatrixUtils.createRealVector(
                  IntStream.range(0, COLUMNS).mapToDouble(j -> Math.sin(j / 3.0)).toArray()))
          .add(MatrixUtils.createRealVector(new Random(1).doubles(ROWS, -0.03, 0.03).toArray()));

  private ProcessCall call(String code) {
    return ProcessCall.of(code)
        .with("A", Matrix.of(blur.getData(), Unit.UNSTATED))
        .with("data", Vector.of(data.toArray()));
  }

  private RealMatrix inverse(double lambda) {
    return MatrixUtils.inverse(
            blur.transposeMultiply(blur)
                .add(MatrixUtils.createRealIdentityMatrix(COLUMNS).scalarMultiply(lambda * lambda)))
        .multiplyTransposed(blur);
  }

  private double residual(double lambda) {
    return blur.operate(inverse(lambda).operate(data)).getDistance(data);
  }

  private double crossValidation(double lambda) {
    return Math.pow(residual(lambda) / (ROWS - blur.multiply(inverse(lambda)).getTrace()), 2);
  }

  private double curvature(double lambda) {
    double h = 0.01;
    double[] x =
        DoubleStream.of(-h, 0, h).map(d -> Math.log(residual(lambda * Math.exp(d)))).toArray();
    double[] y =
        DoubleStream.of(-h, 0, h)
            .map(d -> Math.log(inverse(lambda * Math.exp(d)).operate(data).getNorm()))
            .toArray();
    double dx = (x[2] - x[0]) / 2;
    double dy = (y[2] - y[0]) / 2;
    return (dx * (y[0] - 2 * y[1] + y[2]) - dy * (x[0] - 2 * x[1] + x[2]))
        / Math.pow(dx * dx + dy * dy, 1.5);
  }

  private static double best(DoubleUnaryOperator cost) {
    return IntStream.range(0, 600)
        .mapToObj(i -> 0.005 * Math.exp(i / 100.0))
        .min(Comparator.comparingDouble(cost::applyAsDouble))
        .orElseThrow();
  }

  @Test
  void linearCostsGiveTheirValues() {
    UnaryOperator<ProcessCall> small =
        call ->
            call.with("A", "[[1, 2], [3, 4]]").with("data", "[1, 1]").with("parameters", "[1, -2]");
    assertThat(small.apply(ProcessCall.of("G.OP2.002")).run().number("cost")).isEqualTo(16 + 36);
    assertThat(small.apply(ProcessCall.of("G.OP2.003")).with("lambda", 3).run().number("cost"))
        .isEqualTo(16 + 36 + 9 * 5);
    assertThatThrownBy(
            () -> small.apply(ProcessCall.of("G.OP2.002")).with("data", "[1, 2, 3]").run())
        .hasMessageContaining("2 rows but 'data' has 3");
  }

  @Test
  void anOptimizerMinimizesThem() {
    Results line =
        ProcessCall.of("G.OP1.001")
            .with(
                "cost",
                ProcessCall.of("G.OP2.002")
                    .with("A", "[[1, 0], [1, 1], [1, 2]]")
                    .with("data", "[1, 2, 6]"))
            .run();
    assertThat(line.number("phi1")).isCloseTo(0.5, within(1e-4));
    assertThat(line.number("phi2")).isCloseTo(2.5, within(1e-4));
    Results fit =
        ProcessCall.of("G.OP1.001")
            .with("ftol", 1e-14)
            .with("cost", call("G.OP2.003").with("lambda", 0.5))
            .run();
    assertThat(
            fit.get("parameters", Parameters.class).values().stream()
                .mapToDouble(Scalar::value)
                .toArray())
        .containsExactly(inverse(0.5).operate(data).toArray(), within(1e-5));
  }

  @Test
  void criteriaEqualTheirDefinitions() {
    for (double lambda : new double[] {0.02, 0.2, 2}) {
      assertThat(
              call("G.OP2.004").with("lambda", lambda).run().number("cost")
                  / crossValidation(lambda))
          .isCloseTo(1, within(1e-8));
      assertThat(call("G.OP2.005").with("lambda", lambda).run().number("cost") / curvature(lambda))
          .isCloseTo(1, within(1e-2));
    }
  }

  @Test
  void searchesFindWhatAnExhaustiveOneDoes() {
    assertThat(call("G.OP3.002").run().number("lambda") / best(this::crossValidation))
        .isCloseTo(1, within(0.01));
    assertThat(call("G.OP3.003").run().number("lambda") / best(lambda -> -curvature(lambda)))
        .isCloseTo(1, within(0.01));
  }

  @Test
  void aLambdaAtTheEndOfItsRangeIsFlagged() {
    assertThat(call("G.OP3.002").with("lowest", 0.5).run().status()).isEqualTo(Status.ON_BOUND);
  }

  @Test
  void aFixedLambdaIsAbsoluteOrRelative() {
    ProcessCall fixed = ProcessCall.of("G.OP3.001");
    assertThat(fixed.with("Q.OP1.015", 0.3).run().number("lambda")).isEqualTo(0.3);
    assertThat(
            fixed.with("relative", 0.1).with("A", "[[3, 0, 0], [0, 0, 5]]").run().number("lambda"))
        .isCloseTo(0.5, within(1e-14));
    assertThatThrownBy(fixed::run).hasMessageContaining("either 'lambda' or 'relative'");
  }
}

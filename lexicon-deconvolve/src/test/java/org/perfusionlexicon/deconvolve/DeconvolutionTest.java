package org.perfusionlexicon.deconvolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Remarks;
import org.perfusionlexicon.testing.PublicData;

class DeconvolutionTest {
  private final Simulation simulation = new Simulation(40, 1.5, 0.1);
  private final Curve aif = simulation.aif();
  private final List<Curve> curves =
      simulation.cases(Simulation.Residue.EXPONENTIAL, 50, 40, new Random(3)).curves();

  private RealMatrix matrix(int size) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        int offset = size == aif.size() ? row - column : Math.floorMod(row - column, size);
        matrix.setEntry(
            row, column, offset >= 0 && offset < aif.size() ? 1.5 * aif.get(offset) : 0);
      }
    }
    return matrix;
  }

  private static double[] truncated(SingularValueDecomposition svd, double threshold, Curve data) {
    double[] sigma = svd.getSingularValues();
    double[] terms = svd.getUT().operate(Arrays.copyOf(data.toArray(), sigma.length));
    Arrays.setAll(terms, k -> sigma[k] > threshold * sigma[0] ? terms[k] / sigma[k] : 0);
    return svd.getV().operate(terms);
  }

  private static double max(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  private Results solve(ProcessCall method, Curve data) {
    return ProcessCall.of("G.MI1.003")
        .with("data", data)
        .with("aif", aif)
        .with("method", method)
        .run();
  }

  @Test
  void truncationEqualsAnIndependentSvd() {
    assertThat(solve(Methods.SVD, curves.get(0)).get("response", Curve.class).toArray())
        .containsExactly(
            truncated(new SingularValueDecomposition(matrix(40)), 0.2, curves.get(0)),
            within(1e-12));
  }

  @Test
  void theOscillationIndexTakesTheFirstSmoothThreshold() {
    SingularValueDecomposition svd = new SingularValueDecomposition(matrix(80));
    List<Results> results = Methods.OSVD.with("kernel", aif).runBlock("data", curves);
    for (int c = 0; c < curves.size(); c++) {
      for (int step = 0; step < 20; step++) {
        double[] r = truncated(svd, 0.01 + step * 0.49 / 19, curves.get(c));
        double roughness =
            IntStream.range(2, 80).mapToDouble(i -> Math.abs(r[i] - 2 * r[i - 1] + r[i - 2])).sum();
        if (roughness / (80 * max(r)) < 0.035 || step == 19) {
          assertThat(results.get(c).number("maximum")).isCloseTo(max(r), within(1e-12));
          break;
        }
      }
    }
    assertThat(results.stream().map(result -> result.number("threshold")).distinct())
        .hasSizeGreaterThan(2);
  }

  @Test
  void theCirculantIgnoresADelayOfEitherSign() {
    Simulation once = new Simulation(60, 1.5, 0);
    List<Results> results =
        Methods.CSVD
            .with("kernel", once.aif())
            .runBlock(
                "data",
                DoubleStream.of(0, 4.5, -4.5)
                    .mapToObj(delay -> once.tissue(Simulation.Residue.GAMMA, 0.01, 4, delay))
                    .toList());
    assertThat(results)
        .allSatisfy(
            r ->
                assertThat(r.number("maximum"))
                    .isCloseTo(results.get(0).number("maximum"), within(1e-7)));
    assertThat(results.stream().map(r -> r.number("lag") - results.get(0).number("lag")))
        .containsExactly(0.0, 4.5, -4.5);
  }

  @Test
  void tikhonovSolvesTheNormalEquations() {
    RealMatrix a = matrix(40);
    double[] expected =
        new LUDecomposition(
                a.transposeMultiply(a)
                    .add(MatrixUtils.createRealIdentityMatrix(40).scalarMultiply(0.49)))
            .getSolver()
            .solve(MatrixUtils.createRealVector(a.preMultiply(curves.get(0).toArray())))
            .toArray();
    ProcessCall method =
        ProcessCall.of("G.DE2.001")
            .with("discretization", ProcessCall.of("G.DE1.001").with("method", "G.DI1.001"))
            .with("regularization", "G.DE1.002")
            .with("lambda", ProcessCall.of("G.OP3.001").with("lambda", 0.7));
    assertThat(solve(method, curves.get(0)).get("response", Curve.class).toArray())
        .containsExactly(expected, within(1e-12));
  }

  @Test
  void lambdaIsWhatTheRuleGivesAlone() {
    for (String rule : List.of("G.OP3.002", "G.OP3.003")) {
      double alone =
          ProcessCall.of(rule)
              .with("lowest", 0.01)
              .with("A", Matrix.of(matrix(40).getData(), Unit.UNSTATED))
              .with("data", curves.get(0))
              .run()
              .number("lambda");
      assertThat(
              solve(
                      ProcessCall.of("G.DE2.001")
                          .with("discretization", "G.DI1.001")
                          .with("lambda", rule),
                      curves.get(0))
                  .number("lambda"))
          .isCloseTo(alone, within(0.002 * alone));
    }
  }

  @Test
  void aBlockEqualsItsCurvesOneByOne() {
    for (ProcessCall method : Methods.ALL) {
      List<Results> block = method.with("kernel", aif).runBlock("data", curves);
      for (int c : new int[] {0, curves.size() - 1}) {
        assertThat(block.get(c).get("response", Curve.class).toArray())
            .containsExactly(
                solve(method, curves.get(c)).get("response", Curve.class).toArray(), within(1e-9));
      }
    }
  }

  @Test
  void peaksFoundInRowsAreThoseOfEachCurve() {
    List<Curve> many = new ArrayList<>(List.of(simulation.curve(new double[40])));
    Random random = new Random(3);
    for (int c = 0; c < 300; c++) {
      many.add(simulation.noisy(curves.get(c % curves.size()), 5 + c, random));
    }
    for (ProcessCall method : List.of(Methods.SVD, Methods.CSVD, Methods.OSVD)) {
      ProcessCall call = method.with("kernel", aif);
      List<Results> single = call.runBlock("data", many);
      List<Results> inRows =
          call.runBlock(
              "data",
              many,
              Q.MAXIMUM_VALUE,
              Q.POINT_OF_MAXIMUM,
              Q.NORMALIZED_REGULARIZATION_PARAMETER);
      for (int c = 0; c < many.size(); c++) {
        assertThat(inRows.get(c).find("response")).isEmpty();
        assertThat(inRows.get(c).number("maximum"))
            .isCloseTo(single.get(c).number("maximum"), within(1e-12));
        assertThat(inRows.get(c).find("lag")).isEqualTo(single.get(c).find("lag"));
        assertThat(inRows.get(c).find("threshold")).isEqualTo(single.get(c).find("threshold"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {13, 14, 15, 16, 41})
  void theCirculantEqualsAnIndependentSvdForAnyNumberOfFrames(int frames) {
    Random random = new Random(frames);
    Simulation series = new Simulation(frames, 2, 0);
    double[] kernel = random.doubles(frames).toArray();
    double[][] entries = new double[2 * frames][2 * frames];
    for (int i = 0; i < 2 * frames; i++) {
      for (int k = 0; k < frames; k++) {
        entries[(i + k) % (2 * frames)][i] = 2 * kernel[k];
      }
    }
    SingularValueDecomposition svd =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(entries));
    List<Curve> data =
        IntStream.range(0, 5)
            .mapToObj(c -> series.curve(random.doubles(frames).toArray()))
            .toList();
    for (double threshold : new double[] {1e-9, 0.1, 0.9}) {
      ProcessCall call =
          ProcessCall.of("G.DE2.999/truncated-svd")
              .with("discretization", "G.DI1.002")
              .with("threshold", threshold)
              .with("kernel", series.curve(kernel));
      List<Results> inRows = call.runBlock("data", data, Q.MAXIMUM_VALUE);
      for (int c = 0; c < data.size(); c++) {
        double[] expected = truncated(svd, threshold, data.get(c));
        assertThat(inRows.get(c).number("maximum")).isCloseTo(max(expected), within(1e-11));
        assertThat(call.with("data", data.get(c)).run().get("response", Curve.class).toArray())
            .containsExactly(
                IntStream.range(0, 2 * frames)
                    .mapToDouble(j -> expected[(j + frames) % (2 * frames)])
                    .toArray(),
                within(1e-11));
      }
    }
  }

  @Test
  void aCurveDoesNotDependOnTheRestOfItsBlock() {
    for (ProcessCall method : List.of(Methods.OSVD, Methods.MODEL)) {
      List<Results> all = method.with("kernel", aif).runBlock("data", curves);
      List<Results> some = method.with("kernel", aif).runBlock("data", curves.subList(7, 30));
      assertThat(some.stream().map(Results::main))
          .containsExactlyElementsOf(all.subList(7, 30).stream().map(Results::main).toList());
    }
  }

  @Test
  void eachVoxelMayHaveItsOwnKernel() {
    Curve doubled = simulation.curve(Arrays.stream(aif.toArray()).map(c -> 2 * c).toArray());
    List<Results> results =
        Methods.CSVD.with("data", curves.get(0)).runBlock("kernel", List.of(aif, doubled));
    assertThat(results.get(0).number("maximum"))
        .isCloseTo(2 * results.get(1).number("maximum"), within(1e-12));
  }

  @Test
  void unevenFramesAreResampledWithANote() {
    Curve even = simulation.tissue(Simulation.Residue.GAMMA, 0.01, 4, 0);
    int[] kept = IntStream.range(0, 40).filter(i -> i != 3 && i != 35).toArray();
    Curve uneven =
        new Curve(
            Vector.of(Arrays.stream(kept).mapToDouble(even::get).toArray(), "mM"),
            Vector.of(Arrays.stream(kept).mapToDouble(even::x).toArray(), "s"));
    Remarks remarks = new Remarks();
    assertThat(Methods.CSVD.with("kernel", aif).with("data", uneven).run(remarks).number("maximum"))
        .isCloseTo(solve(Methods.CSVD, even).number("maximum"), within(1e-6));
    assertThat(remarks.notes()).singleElement().asString().contains("39 even steps of 1.500 s");
  }

  @Test
  void refusesAKernelThatCannotExplainTheData() {
    ProcessCall call = Methods.CSVD.with("data", curves.get(0));
    assertThatThrownBy(() -> call.with("kernel", simulation.curve(new double[40])).run())
        .hasMessageContaining("nowhere above zero");
    assertThatThrownBy(() -> call.with("kernel", new Simulation(20, 1.5, 0).aif()).run())
        .hasMessageContaining("runs from 0 s to 28.5 s");
  }

  @Test
  void theModelRecoversEveryParameterAtEitherSignOfDelay() {
    for (Simulation series : List.of(new Simulation(100, 1, 0.15), new Simulation(40, 2.5, 0))) {
      double[] delays = {-2.2, 0, 7.3};
      List<Results> results =
          Methods.MODEL
              .with("kernel", series.aif())
              .runBlock(
                  "data",
                  Arrays.stream(delays)
                      .mapToObj(delay -> series.tissue(Simulation.Residue.GAMMA, 0.005, 8, delay))
                      .toList());
      for (int i = 0; i < delays.length; i++) {
        assertThat(results.get(i).number("CBF")).isCloseTo(0.005, within(0.0005));
        assertThat(results.get(i).number("CBV")).isCloseTo(0.04, within(0.0008));
        assertThat(results.get(i).number("MTT")).isCloseTo(8, within(0.8));
        assertThat(results.get(i).number("CTTH")).isCloseTo(8 / Math.sqrt(3), within(0.5));
        assertThat(results.get(i).number("delay")).isCloseTo(delays[i], within(0.4));
        assertThat(results.get(i).status()).isEqualTo(Status.OK);
      }
    }
  }

  @Test
  void theModelFlagsWhatItCannotExplain() {
    Curve none = simulation.curve(new double[40]);
    assertThat(
            Methods.MODEL
                .with("kernel", aif)
                .with("latest", "4 s")
                .runBlock(
                    "data",
                    List.of(
                        none,
                        simulation.noisy(none, 50, new Random(2)),
                        simulation.tissue(Simulation.Residue.GAMMA, 0.01, 4, 9))))
        .extracting(Results::status)
        .containsExactly(Status.NO_BOLUS, Status.NOT_IDENTIFIABLE, Status.ON_BOUND);
  }

  @Test
  void theModelHalvesTheErrorOfSvdOnALongTailedResidue() {
    Simulation.Cases cases =
        simulation.cases(Simulation.Residue.BIEXPONENTIAL, 100, 100, new Random(5));
    assertThat(cases.error(Methods.MODEL, aif)).isLessThan(cases.error(Methods.CSVD, aif) / 2);
  }

  @Test
  void flowIsWithinToleranceOnOsipisCases() {
    List<Map<String, String>> rows = PublicData.osipi("dsc_data.csv");
    Simulation series = new Simulation(161, Double.parseDouble(rows.get(0).get("tr")), 0);
    List<Curve> tissues =
        rows.stream().map(row -> series.curve(PublicData.numbers(row.get("C_tis")))).toList();
    for (ProcessCall method :
        List.of(Methods.SVD, Methods.CSVD, Methods.GCV, Methods.LCURVE, Methods.MODEL)) {
      List<Results> results =
          method
              .with("kernel", series.curve(PublicData.numbers(rows.get(0).get("C_aif"))))
              .runBlock("data", tissues);
      for (int i = 0; i < rows.size(); i++) {
        double cbf = Double.parseDouble(rows.get(i).get("cbf"));
        assertThat(6000 * results.get(i).number(method.equals(Methods.MODEL) ? "CBF" : "maximum"))
            .as("%s, case %d", method, i)
            .isCloseTo(cbf, within(15 + 0.1 * cbf));
      }
    }
  }
}

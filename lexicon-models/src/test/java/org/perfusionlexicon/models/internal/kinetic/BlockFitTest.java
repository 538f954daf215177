package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Numbers;
import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;
import org.perfusionlexicon.optimize.solver.LevenbergMarquardt;
import org.perfusionlexicon.optimize.solver.Options;

/** Fits of whole blocks in rows, against the definition: the fit of one curve. */
class BlockFitTest {
  private static final int CURVES = 36;
  private static final Quantity[] USUAL = {
    Q.ESTIMATED_PARAMETERS, Q.STANDARD_DEVIATION, Q.SSE, Q.COST_VALUE_MINIMUM, Q.COVARIANCE_MATRIX
  };
  private static final Map<String, Map<String, Double>> TYPICAL =
      Map.of(
          "PM", Map.of("PS", 0.001, "vp", 0.04),
          "TM", Map.of("Ktrans", 0.003, "ve", 0.25),
          "ETM", Map.of("Ktrans", 0.003, "ve", 0.25, "vp", 0.04),
          "2CUM", Map.of("Fp", 0.007, "PS", 0.001, "vp", 0.08),
          "2CXM", Map.of("Fp", 0.007, "PS", 0.002, "ve", 0.25, "vp", 0.08));
  private static final Vector EVEN = times(45, 4, 0);

  private final AtomicInteger searches = new AtomicInteger();

  /** Levenberg-Marquardt, counting the searches that the rows leave to it. */
  private final class Counted implements Optimizer.Search, Linearization.Holder {
    private final Optimizer.Search search = LevenbergMarquardt.DEFAULT.search(Options.DEFAULT);

    @Override
    public Optimizer.Outcome minimize(
        Residuals residuals, double[] unknowns, double[] lower, double[] upper) {
      searches.incrementAndGet();
      return search.minimize(residuals, unknowns, lower, upper);
    }

    @Override
    public Linearization last() {
      return ((Linearization.Holder) search).last();
    }

    @Override
    public double settledShare() {
      return ((Linearization.Holder) search).settledShare();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PM", "TM", "ETM", "2CUM", "2CXM"})
  void rowsGiveWhatEachCurveGivesOnAnyGridAndDelay(String code) {
    Vector uneven = times(30, 6, 2);
    for (ProcessCall model :
        List.of(
            model(code, EVEN, "0 s"),
            model(code, EVEN, "5.3 s"),
            model(code, EVEN, "-4 s"),
            model(code, times(360, 0.5, 0), "1 s"),
            model(code, times(25, 7.5, 0), "0 s"))) {
      compare(optimizer(model), simulate(code, model, EVEN, Map.of()), CURVES / 4);
    }
    ProcessCall model = model(code, uneven, "0 s");
    compare(optimizer(model), simulate(code, model, uneven, Map.of()), CURVES / 4);
  }

  @Test
  void rowsTakeWeights() {
    ProcessCall model = model("ETM", EVEN, "0 s");
    List<Curve> curves = simulate("ETM", model, EVEN, Map.of());
    // Starts take no account of weights, so only such as leave the minimum alone are settled.
    Vector skipping = Vector.of(IntStream.range(0, 45).mapToDouble(i -> i < 3 ? 0 : 1).toArray());
    Vector heavy = Vector.of(IntStream.range(0, 45).mapToDouble(i -> i < 3 ? 1 : 4).toArray());
    Vector mixed = Vector.of(IntStream.range(0, 45).mapToDouble(i -> i % 3).toArray());
    compare(optimizer(model).with("weights", skipping), curves, CURVES / 4);
    compare(optimizer(model).with("weights", heavy), curves, CURVES / 4);
    compare(optimizer(model).with("weights", mixed), curves, CURVES);
  }

  @Test
  void aStartThatPressesOnABoundIsSettledAndFlagged() {
    ProcessCall model = model("ETM", EVEN, "0 s");
    List<Results> fits =
        compare(optimizer(model), simulate("ETM", model, EVEN, Map.of("vp", 0.0)), CURVES / 4);
    assertThat(fits.stream().filter(fit -> fit.status() == Status.ON_BOUND))
        .hasSizeGreaterThan(CURVES / 4)
        .allSatisfy(fit -> assertThat(fit.number("vp_sd")).isNaN());
  }

  @Test
  void aSpaceThatFillsTheVoxelIsSettledAtTheMinimumThatASearchFinds() {
    for (String code : List.of("TM", "ETM")) {
      ProcessCall model = model(code, EVEN, "0 s");
      List<Curve> curves =
          simulate("PM", model("PM", EVEN, "0 s"), EVEN, Map.of("PS", 0.004, "vp", 0.0));
      List<Results> fits = compare(optimizer(model), curves, CURVES / 4);
      Fitting searching =
          optimizer(model).with("initial", Map.of("Ktrans", "0.1 /min", "ve", "50 %"));
      for (int i = 0; i < CURVES; i++) {
        assertThat(fits.get(i).number("ve")).isEqualTo(1);
        double least = searching.of(curves.get(i)).run().number("sse");
        assertThat(fits.get(i).number("sse")).isCloseTo(least, within(1e-6 * least));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TM", "ETM", "2CXM"})
  void boundedStartsAreMinimaThatNoOtherStartBeats(String code) {
    ProcessCall model = model(code, EVEN, "0 s");
    List<Curve> curves =
        new ArrayList<>(simulate("PM", model("PM", EVEN, "0 s"), EVEN, Map.of("PS", 0.004)));
    curves.addAll(simulate("PM", model("PM", EVEN, "9 s"), EVEN, Map.of("PS", 0.008, "vp", 0.2)));
    List<Results> fits = compare(optimizer(model.with("starts", "minima")), curves, CURVES);
    for (int i = 0; i < curves.size(); i++) {
      for (String flow : List.of("0.3 /min", "4 /min")) {
        Map<String, String> start =
            code.equals("2CXM")
                ? Map.of("Fp", flow, "PS", "0.6 /min", "ve", "90 %", "vp", "90 %")
                : Map.of("Ktrans", flow, "ve", "90 %");
        Results other = optimizer(model).with("initial", start).of(curves.get(i)).run();
        assertThat(fits.get(i).number("sse")).isLessThan(1.0001 * other.number("sse"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TM", "ETM", "2CXM"})
  void boundedStartsWithAFittedDelayFitAsWellAsClippedOnes(String code) {
    ProcessCall model = model(code, EVEN, "fit");
    List<Curve> curves = simulate("PM", model("PM", EVEN, "6.5 s"), EVEN, Map.of("PS", 0.004));
    List<Results> fits = compare(optimizer(model.with("starts", "minima")), curves, 2 * CURVES);
    for (int i = 0; i < CURVES; i++) {
      double clipped = optimizer(model).of(curves.get(i)).run().number("sse");
      assertThat(fits.get(i).number("sse")).isLessThan(1.001 * clipped);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ETM", "2CXM"})
  void minimaHeedTheFitsOwnBoundsStartsAndFixedParameters(String code) {
    ProcessCall plain = model(code, EVEN, "0 s");
    List<Curve> curves = simulate(code, plain, EVEN, Map.of());
    List<Function<ProcessCall, Fitting>> constraints =
        List.of(
            model -> optimizer(model).with("upper", Map.of("ve", "25 %")),
            model ->
                optimizer(model)
                    .with("lower", Map.of("vp", "4 %"))
                    .with("upper", Map.of("vp", "4 %")),
            model -> optimizer(model).with("initial", Map.of("ve", "10 %", "vp", "10 %")),
            model -> optimizer(model.with("vp", "3 %")));
    for (Function<ProcessCall, Fitting> constraint : constraints) {
      List<Results> fits =
          compare(constraint.apply(plain.with("starts", "minima")), curves, CURVES / 4);
      requireMinima(fits, constraint.apply(plain), curves);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 s", "fit"})
  void minimaHeedUnevenWeights(String delay) {
    ProcessCall model = model("ETM", EVEN, delay);
    List<Curve> curves = simulate("ETM", model("ETM", EVEN, "1.5 s"), EVEN, Map.of());
    Vector mixed = Vector.of(IntStream.range(0, 45).mapToDouble(i -> i % 3).toArray());
    Fitting quick = optimizer(model.with("starts", "minima")).with("weights", mixed);
    List<Results> fits = quick.of(curves.get(0)).runBlock("cost.data", curves, USUAL);
    assertThat(searches.get()).isLessThanOrEqualTo(CURVES / 2);
    requireMinima(fits, optimizer(model).with("weights", mixed), curves);
  }

  @Test
  void boundsBeyondTheTabulatedResponsesAreLeftToTheSearch() {
    ProcessCall model = model("PM", EVEN, "0 s");
    List<Curve> curves = simulate("PM", model, EVEN, Map.of("PS", -1e-4));
    Map<String, String> negative = Map.of("PS", "-1 /min");
    List<Results> fits =
        compare(optimizer(model.with("starts", "minima")).with("lower", negative), curves, CURVES);
    assertThat(fits).allSatisfy(fit -> assertThat(fit.number("PS")).isNegative());
    Fitting tofts = optimizer(model("ETM", EVEN, "0 s").with("starts", "minima"));
    compare(tofts.with("lower", Map.of("Ktrans", "-1 /min")), curves, 3 * CURVES);
  }

  @Test
  void aCurveThatDoesNotLeakIsSettledOnTheLowerBounds() {
    List<Curve> curves =
        simulate("PM", model("PM", EVEN, "0 s"), EVEN, Map.of("PS", -2e-4, "vp", 0.005));
    Fitting fitting = optimizer(model("ETM", EVEN, "0 s").with("starts", "minima"));
    List<Results> fits = fitting.of(curves.get(0)).runBlock("cost.data", curves, USUAL);
    assertThat(searches.get()).isZero();
    assertThat(fits).allSatisfy(fit -> assertThat(fit.number("Ktrans")).isZero());
    requireMinima(fits, optimizer(model("ETM", EVEN, "0 s")), curves);
  }

  @Test
  void aSelectionAmongBlocksChoosesAsItDoesForEachCurve() {
    List<Curve> curves = new ArrayList<>();
    for (String code : List.of("PM", "ETM", "2CXM")) {
      curves.addAll(simulate(code, model(code, EVEN, "0 s"), EVEN, Map.of()).subList(0, 8));
    }
    ProcessCall selection = ProcessCall.of("G.MI1.999/model-selection").with("fits", "together");
    for (Map.Entry<String, String> candidate :
        Map.of("first", "PM", "second", "ETM", "third", "2CXM").entrySet()) {
      ProcessCall cost =
          ProcessCall.of("G.OP2.001")
              .with("model", model(candidate.getValue(), EVEN, "0 s").with("starts", "minima"));
      selection =
          selection.with(
              candidate.getKey(),
              ProcessCall.of("G.MI1.002")
                  .with("optimizer", ProcessCall.of("G.OP1.001").with("cost", cost)));
    }
    Quantity[] wanted = {
      Q.ESTIMATED_PARAMETERS, Q.AIC, Q.OTHER_OPTIMIZATION.unlisted("choice", "Model chosen", "")
    };
    List<Results> block = selection.with("data", curves.get(0)).runBlock("data", curves, wanted);
    for (int i = 0; i < curves.size(); i++) {
      Results alone = selection.with("data", curves.get(i)).run();
      assertThat(block.get(i).find("choice")).isEqualTo(alone.find("choice"));
      assertThat(block.get(i).status()).isEqualTo(alone.status());
      assertThat(block.get(i).number("aic")).isCloseTo(alone.number("aic"), within(1e-6));
      assertThat(block.get(i).number("vp")).isCloseTo(alone.number("vp"), within(1e-9));
    }
    assertThat(block.stream().map(fit -> fit.find("choice")).distinct()).hasSize(3);
  }

  /** Requires the fits to be as good as a search from clipped starts. */
  private static void requireMinima(List<Results> fits, Fitting searching, List<Curve> curves) {
    for (int i = 0; i < curves.size(); i++) {
      double least = searching.of(curves.get(i)).run().number("cost");
      assertThat(fits.get(i).number("cost")).isCloseTo(least, within(1e-5 * least));
    }
  }

  @Test
  void doubtfulAndHopelessCurvesKeepTheirStatus() {
    ProcessCall model = model("ETM", EVEN, "0 s");
    List<Curve> curves =
        new ArrayList<>(simulate("ETM", model, EVEN, Map.of("ve", 0.7, "vp", 0.5)));
    curves.addAll(simulate("ETM", model, EVEN, Map.of("Ktrans", 1e-4, "ve", 0.7)));
    curves.add(new Curve(Vector.of(new double[45], "mM"), EVEN));
    curves.add(
        new Curve(Vector.of(DoubleStream.generate(() -> 1e200).limit(45).toArray(), "mM"), EVEN));
    assertThat(compare(optimizer(model), curves, 3 * CURVES))
        .extracting(Results::status)
        .contains(Status.VOLUMES_OVER_ONE, Status.NOT_IDENTIFIABLE, Status.FIT_FAILED);
  }

  @Test
  void ownBoundsStartsAndFixedParametersAreKeptTo() {
    ProcessCall model = model("ETM", EVEN, "0 s");
    List<Curve> curves = simulate("ETM", model, EVEN, Map.of());
    for (Fitting optimizer :
        List.of(
            optimizer(model).with("upper", Map.of("ve", "25 %")),
            optimizer(model).with("lower", Map.of("vp", "4 %")).with("upper", Map.of("vp", "4 %")),
            optimizer(model).with("initial", Map.of("ve", "10 %")),
            optimizer(model.with("vp", "3 %")))) {
      compare(optimizer, curves, 3 * CURVES);
    }
  }

  @Test
  void aFittedDelayAndManyUnevenStepsAreSettledTooThoughOneByOne() {
    Vector uneven = times(90, 2, 0.5);
    ProcessCall model = model("ETM", uneven, "0 s");
    compare(optimizer(model), simulate("ETM", model, uneven, Map.of()), CURVES / 4);
    Vector heavy = Vector.of(IntStream.range(0, 45).mapToDouble(i -> i < 3 ? 0 : 4).toArray());
    for (String delay : List.of("0 s", "2.5 s")) {
      List<Curve> curves = simulate("ETM", model("ETM", EVEN, delay), EVEN, Map.of());
      compare(optimizer(model("ETM", EVEN, "fit")), curves, CURVES / 2);
      compare(optimizer(model("ETM", EVEN, "fit")).with("weights", heavy), curves, CURVES / 2);
    }
  }

  private List<Results> compare(Fitting fitting, List<Curve> curves, int mostSearches) {
    searches.set(0);
    List<Results> block = fitting.of(curves.get(0)).runBlock("cost.data", curves, USUAL);
    assertThat(searches.get()).isLessThanOrEqualTo(mostSearches);
    for (int i = 0; i < curves.size(); i++) {
      Results alone = fitting.of(curves.get(i)).run();
      assertThat(block.get(i).status()).isEqualTo(alone.status());
      for (String name : List.of("parameters", "sd", "sse", "cost", "covariance")) {
        double[] expected = numbers(alone, name);
        double[] actual = numbers(block.get(i), name);
        assertThat(actual).hasSameSizeAs(expected);
        for (int k = 0; k < expected.length; k++) {
          double tolerance = Double.isNaN(expected[k]) ? 0 : 1e-9 * Math.abs(expected[k]) + 1e-18;
          assertThat(actual[k])
              .as("%s %d of curve %d", name, k, i)
              .isCloseTo(expected[k], within(tolerance));
        }
      }
    }
    return block;
  }

  private static double[] numbers(Results results, String name) {
    double[] numbers = new double[results.find(name).map(Numbers::count).orElse(0)];
    results.find(name).ifPresent(value -> Numbers.copy(value, numbers));
    return numbers;
  }

  private record Fitting(ProcessCall optimizer, ProcessCall model) {
    Fitting with(String port, Object value) {
      return new Fitting(optimizer.with(port, value), model);
    }

    ProcessCall of(Curve data) {
      return optimizer.with(
          "cost", ProcessCall.of("G.OP2.001").with("data", data).with("model", model));
    }
  }

  private Fitting optimizer(ProcessCall model) {
    Signature own = Signature.of("G.OP1.999/counted").describedAs("A counter.").citing("None.");
    return new Fitting(ProcessCall.of(new Optimizer(own, in -> new Counted()) {}), model);
  }

  private static Vector times(int count, double step, double jitter) {
    Random random = new Random(1);
    return Vector.of(
        IntStream.range(0, count)
            .mapToDouble(i -> step * i + jitter * random.nextDouble())
            .toArray(),
        "s");
  }

  private static ProcessCall model(String code, Vector aifTimes, String delay) {
    Value aif =
        ProcessCall.of("M.IC2.001").with("times", aifTimes).with("delay", "20 s").run().main();
    return ProcessCall.of(code).with("aif", aif).with("Ta", delay);
  }

  private static List<Curve> simulate(
      String code, ProcessCall model, Vector times, Map<String, Double> unusual) {
    Random random = new Random(2);
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < CURVES; i++) {
      ProcessCall forward = model.with("times", times);
      for (String name : new TreeSet<>(TYPICAL.get(code).keySet())) {
        double value =
            unusual.getOrDefault(name, TYPICAL.get(code).get(name))
                * Math.exp(0.6 * random.nextDouble() - 0.3);
        forward = forward.with(name, name.startsWith("v") ? 100 * value + " %" : value + " /s");
      }
      double[] clean = ((Curve) forward.run().main()).toArray();
      double[] noisy = Arrays.stream(clean).map(x -> x + 0.01 * random.nextGaussian()).toArray();
      curves.add(new Curve(Vector.of(noisy, "mM"), times));
    }
    return curves;
  }
}

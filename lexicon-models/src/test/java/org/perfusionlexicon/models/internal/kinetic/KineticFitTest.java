package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.testing.PublicData;

/** The kinetic models under the optimizer, from the starts they find themselves. */
class KineticFitTest {
  private static final Map<String, String> TRUTH =
      Map.of(
          "Ktrans",
          "0.15 /min",
          "Fp",
          "50 mL/min/100mL",
          "PS",
          "15 mL/min/100mL",
          "ve",
          "20 %",
          "vp",
          "5 %");
  private static final Map<String, String> PARAMETERS =
      Map.ofEntries(
          Map.entry("1CNEXM", "Fp vp"),
          Map.entry("TM", "Ktrans ve"),
          Map.entry("ETM", "Ktrans ve vp"),
          Map.entry("PM", "PS vp"),
          Map.entry("2CUM", "Fp PS vp"),
          Map.entry("PFUM", "Fp PS vp"),
          Map.entry("2CXM", "Fp PS ve vp"),
          Map.entry("DPM", "Fp PS ve vp"),
          Map.entry("THM", "Fp PS ve vp"),
          Map.entry("AATHM", "Fp PS ve vp"),
          Map.entry("2CFM", "Fp PS ve vp"));
  private static final Vector TIMES =
      Vector.of(IntStream.range(0, 80).mapToDouble(i -> 2.0 * i).toArray(), "s");
  private static final Value AIF =
      ProcessCall.of("M.IC2.001").with("times", TIMES).with("delay", "25 s").run().main();

  private static Results fit(Value data, ProcessCall model) {
    return fitting(data, model).run();
  }

  private static ProcessCall fitting(Value data, ProcessCall model) {
    ProcessCall cost = ProcessCall.of("G.OP2.001").with("data", data).with("model", model);
    return ProcessCall.of("G.MI1.002")
        .with("optimizer", ProcessCall.of("G.OP1.001").with("cost", cost));
  }

  private static void checkRecovery(
      ProcessCall model, String names, double delay, boolean fitDelay) {
    ProcessCall forward = model.with("Ta", delay + " s");
    for (String name : names.split(" ", -1)) {
      forward = name.isEmpty() ? forward : forward.with(name, TRUTH.get(name));
    }
    Results fitted = fit(forward.run().main(), model.with("Ta", fitDelay ? "fit" : delay + " s"));
    Node truth = forward.bind();
    String label = model.call().process() + " at " + delay + " s";
    assertThat(fitted.status()).as(label).isEqualTo(Status.OK);
    for (String name : fitted.get("parameters", Parameters.class).names()) {
      double expected = truth.literal(In.scalar(name, Q.DATA)).orElseThrow().value();
      assertThat(fitted.number(name))
          .as("%s of %s", name, label)
          .isCloseTo(expected, within(name.equals("Ta") ? 1e-3 : 1e-3 * expected));
    }
  }

  @Test
  void recoversEveryModelWithAFixedDelay() {
    PARAMETERS.forEach(
        (code, names) -> checkRecovery(ProcessCall.of(code).with("aif", AIF), names, 1.3, false));
    checkRecovery(ProcessCall.of("1CFEXM").with("aif", AIF).with("vp", "5 %"), "Fp ve", 0, false);
  }

  @Test
  void recoversEveryModelWithItsDelayOfEitherSign() {
    Value response =
        new Curve(Vector.of(new double[] {0.01, 0}, "1/s"), Vector.of(new double[] {0, 30}, "s"));
    for (double delay : new double[] {0, 2.5, 5, -13.7}) {
      PARAMETERS.forEach(
          (code, names) ->
              checkRecovery(ProcessCall.of(code).with("aif", AIF), names, delay, true));
      checkRecovery(
          ProcessCall.of("1CFEXM").with("aif", AIF).with("vp", "5 %"), "Fp ve", delay, true);
      checkRecovery(
          ProcessCall.of("LSSM").with("aif", AIF).with("response", response), "", delay, true);
      checkRecovery(
          ProcessCall.of("M.IC1.999/formula")
              .with("aif", AIF)
              .with("formula", "Ktrans*exp(-t*Ktrans/ve)"),
          "Ktrans ve",
          delay,
          true);
    }
  }

  @Test
  void cannotFollowADelayedCurveUnlessTheDelayIsFitted() {
    ProcessCall model = ProcessCall.of("ETM").with("aif", AIF);
    for (String delay : List.of("2.5 s", "5 s", "-3.7 s")) {
      Value data =
          model
              .with("Ktrans", "0.15 /min")
              .with("ve", "20 %")
              .with("vp", "5 %")
              .with("Ta", delay)
              .run()
              .main();
      assertThat(fit(data, model).number("sse")).as(delay).isGreaterThan(1e-2);
      assertThat(fit(data, model.with("Ta", "fit")).number("sse")).as(delay).isLessThan(1e-10);
    }
  }

  @Test
  void findsTheBareParametersOfAFormula() {
    ProcessCall model =
        ProcessCall.of("M.IC1.999/formula")
            .with("aif", AIF)
            .with("formula", "F/(1 + exp((t - T)/w))");
    Results fitted = fit(model.with("F", 0.02).with("T", 8).with("w", 3).run().main(), model);
    assertThat(
            new double[] {
              fitted.number("F") / 0.02, fitted.number("T") / 8, fitted.number("w") / 3
            })
        .containsExactly(new double[] {1, 1, 1}, within(1e-4));
  }

  @Test
  void fitsTheConstantsAndArrivalOfAPopulationAif() {
    for (String code : List.of("M.IC2.001", "M.IC2.002")) {
      Value data =
          ProcessCall.of(code)
              .with("times", TIMES)
              .with("delay", "41.3 s")
              .with("A1", "30 mM*s")
              .run()
              .main();
      Results fitted = fit(data, ProcessCall.of(code).with("delay", "fit").with("A1", "fit"));
      assertThat(new double[] {fitted.number("delay"), fitted.number("A1")})
          .containsExactly(new double[] {41.3, 30}, within(1e-4));
    }
  }

  @Test
  void solvesAndFitsTheLeakageModels() {
    ProcessCall model =
        ProcessCall.of("M.LC1.002").with("reference", ((Curve) AIF).withUnit(Unit.parse("1/s")));
    Value data =
        model
            .with("R20", "20 /s")
            .with("K1", 1.2)
            .with("K2", "-0.02 /s")
            .with("kep", "0.013 /s")
            .run()
            .main();
    ProcessCall solve = ProcessCall.of("G.MI1.001").with("data", data);
    for (Results results :
        List.of(fit(data, model), solve.with("model", model.with("kep", "0.013 /s")).run())) {
      assertThat(new double[] {results.number("R20"), results.number("K1"), results.number("K2")})
          .containsExactly(new double[] {20, 1.2, -0.02}, within(1e-6));
    }
    assertThatThrownBy(solve.with("model", model)::run).hasMessageContaining("G.MI1.002");
  }

  @Test
  void refusesToFitParametersThatOnlyActTogether() {
    assertThatThrownBy(() -> fit(AIF, ProcessCall.of("1CFEXM").with("aif", AIF)))
        .hasMessageContaining("only the sum of ve and vp");
    assertThatThrownBy(() -> fit(AIF, ProcessCall.of("2CFM").with("aif", AIF).with("f", "fit")))
        .hasMessageContaining("only ve/(1 - f)");
  }

  @Test
  void passesOsipisCases() {
    assertThat(osipiFailures(0)).isEmpty();
  }

  /** The flow in that one case is too low for its other parameters to be told apart. */
  @Test
  void passesOsipisDelayedCases() {
    assertThat(osipiFailures(5)).isSubsetOf("2CXM case_8_delayed");
  }

  private static List<String> osipiFailures(int delay) {
    Map<String, String> files =
        Map.of(
            "TM",
            "dce_DRO_data_tofts.csv",
            "ETM",
            "dce_DRO_data_extended_tofts.csv",
            "PM",
            "patlak_sd_0.02_delay_" + delay + ".csv",
            "2CUM",
            "2cum_sd_0.0025_delay_" + delay + ".csv",
            "2CXM",
            "2cxm_sd_0.001_delay_" + delay + ".csv");
    List<String> failures = new ArrayList<>();
    files.forEach(
        (code, file) -> {
          List<Map<String, String>> rows = PublicData.osipi(file);
          assertThat(rows).hasSizeGreaterThan(8);
          rows.stream()
              .collect(Collectors.groupingBy(row -> row.getOrDefault("ca", row.get("cp_aif"))))
              .forEach((aif, group) -> failures.addAll(failures(code, aif, group, delay)));
        });
    return failures;
  }

  private static List<String> failures(
      String code, String aif, List<Map<String, String>> rows, int delay) {
    Vector times = Vector.of(PublicData.numbers(rows.get(0).get("t")), "s");
    List<Curve> curves = rows.stream().map(row -> tissue(row, times, delay)).toList();
    ProcessCall model =
        ProcessCall.of(code)
            .with("aif", new Curve(Vector.of(PublicData.numbers(aif), "mM"), times))
            .with("Ta", delay == 0 ? "0 s" : "fit");
    List<Results> fits = fitting(curves.get(0), model).runBlock("optimizer.cost.data", curves);
    return IntStream.range(0, rows.size())
        .filter(i -> !passes(fits.get(i), rows.get(i), delay))
        .mapToObj(i -> code + " " + rows.get(i).get("label"))
        .toList();
  }

  /** The Tofts tables have no delayed cases, so their curves are shifted. */
  private static Curve tissue(Map<String, String> row, Vector times, int delay) {
    double[] given = PublicData.numbers(row.getOrDefault("C", row.get("C_t")));
    int shift = row.containsKey("C") ? (int) Math.round(delay / (times.get(1) - times.get(0))) : 0;
    double[] tissue = new double[given.length];
    System.arraycopy(given, 0, tissue, shift, given.length - shift);
    return new Curve(Vector.of(tissue, "mM"), times);
  }

  private static boolean passes(Results fitted, Map<String, String> row, int delay) {
    return !fitted.status().isFailure()
        && (delay == 0 || Math.abs(fitted.number("Ta") - delay) <= 1)
        && close(row.get("Ktrans"), fitted, "Ktrans", 60, 0.005, 0.1)
        && close(row.get("ps"), fitted, "PS", 60, 0.005, 0.1)
        && close(row.get("fp"), fitted, "Fp", 6000, 5, 0.1)
        && close(row.get("ve"), fitted, "ve", 1, 0.05, 0)
        && close(row.get("vp"), fitted, "vp", 1, 0.025, 0);
  }

  private static boolean close(
      @Nullable String cell,
      Results fitted,
      String name,
      double scale,
      double absolute,
      double relative) {
    return cell == null
        || Math.abs(scale * fitted.number(name) - Double.parseDouble(cell))
            <= absolute + relative * Double.parseDouble(cell);
  }
}

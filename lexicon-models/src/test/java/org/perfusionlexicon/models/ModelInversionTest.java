package org.perfusionlexicon.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.bind.Node;

/**
 * Signal, relaxation, descriptive and identity models under both kinds of inversion. A case is a
 * code and its ports, in which ? marks an unknown and @ the axis.
 */
class ModelInversionTest {
  private static final String FLIPS = "[2, 5, 10, 20, 30, 50] deg";
  private static final String DELAYS = "@delay=[200, 400, 700, 1200, 2000, 4000] ms";
  private static final String READOUT = "TR=4 ms; flip=10 deg; n=16";
  private static final String TIMES =
      "@x=[0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 34, 38, 42, 50, 60]";
  private static final String RATES = "[1, 2, 4, 8, 16, 32] /s";
  private static final ProcessCall SEQUENCE =
      ProcessCall.of("M.SM2.002").with("TR", "5 ms").with("flip", FLIPS);

  private record Case(String code, Map<String, String> ports) {
    static Case of(String text) {
      List<String> parts = List.of(text.split("; ", -1));
      Map<String, String> ports = new LinkedHashMap<>();
      parts.stream()
          .skip(1)
          .forEach(
              part ->
                  ports.put(
                      part.substring(0, part.indexOf('=')), part.substring(part.indexOf('=') + 1)));
      return new Case(parts.get(0), ports);
    }

    ProcessCall without(Predicate<String> leftOut) {
      ProcessCall call = ProcessCall.of(code);
      for (Map.Entry<String, String> port : ports.entrySet()) {
        if (!leftOut.test(port.getKey())) {
          String value = port.getValue();
          call =
              call.with(
                  port.getKey().replaceAll("[?@]", ""),
                  value.equals("flips")
                      ? SEQUENCE
                      : value.equals("one flip") ? SEQUENCE.with("flip", "20 deg") : value);
        }
      }
      return call;
    }

    Samples predicted() {
      return (Samples) without(name -> false).run().main();
    }

    List<String> unknowns() {
      return ports.keySet().stream().filter(name -> name.startsWith("?")).toList();
    }

    void assertFound(Results results, String unknown, double tolerance) {
      Node node = without(name -> false).bind();
      String name = unknown.substring(1);
      Samples truth = node.literal(In.samples(name, Q.DATA)).orElseThrow();
      Samples found = results.get(name, Samples.class);
      for (int i = 0; i < found.size(); i++) {
        assertThat(found.get(i))
            .as(name)
            .isCloseTo(truth.get(i), within(tolerance * Math.abs(truth.get(i))));
      }
    }
  }

  private static ProcessCall fit(Object data, ProcessCall model) {
    return ProcessCall.of("G.MI1.002")
        .with(
            "optimizer",
            ProcessCall.of("G.OP1.001")
                .with("cost", ProcessCall.of("G.OP2.001").with("data", data).with("model", model)));
  }

  private static ProcessCall solve(Object data, ProcessCall model) {
    return ProcessCall.of("G.MI1.001").with("data", data).with("model", model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M.SM1.001; ?S0=700; ?R2star=45 /s; @TE=[2, 10, 30] ms",
        "M.SM1.002; ?S0=700; ?R2=12 /s; @TE=[20, 60, 120] ms",
        "M.SM2.001; ?k=40; R1=" + RATES,
        "M.SM2.002; ?S0=9000; ?R1=0.7 /s; TR=5 ms; B1=0.8; @flip=" + FLIPS,
        "M.SM2.002; S0=9000; ?R1=0.7 /s; TR=[5, 5, 9, 9, 20, 20] ms; @flip=" + FLIPS,
        "M.SM2.003; ?S0=0.02; ?R1=0.7 /s; " + DELAYS,
        "M.SM2.004; ?S0=900; ?R1=3 /s; " + READOUT + "; " + DELAYS,
        "M.SM2.005; ?S0=900; ?R1=0.9 /s; " + DELAYS,
        "M.SM2.005; ?S0=900; ?R1=0.98 /s; magnitude=true; " + DELAYS,
        "M.SM2.006; ?S0=900; ?R1=0.9 /s; N=32; TD=2 s; magnitude=true; " + READOUT + "; " + DELAYS,
        "M.MS3.001; ?k=40; @concentration=[0, 1, 2] mM",
        "M.MS3.002; ?k=40; ?baseline=300; direction=decrease; concentration=[0, 1, 2] mM",
        "M.MS3.003; ?k=0.4; ?baseline=300; direction=increase; concentration=[0, 1, 2] mM",
        "M.SM4.001; ?S0=900; ?R1be=9 /s; R1i=1 /s; pb=0.1; ?pe=0.2; model=flips",
        "M.SM4.002; ?S0=900; R1b=20 /s; ?R1ei=0.8 /s; ?pb=0.05; model=flips",
        "M.SM4.003; ?S0=900; R1b=20 /s; R1e=4 /s; R1i=1 /s; ?pb=0.05; ?pe=0.3; model=flips",
        "M.SM5.001; S0=900; R1be=" + RATES + "; R1i=1 /s; ?pi=0.7; ?taui=0.4 s; model=one flip",
        "M.SM5.002; ?S0=900; R1b=20 /s; R1ei=1 /s; ?pb=0.05; ?taub=0.5 s; model=flips",
        "M.SM5.003; S0=900; R1b=20 /s; R1e=4 /s; R1i=1 /s; pb=0.05; pe=0.3; ?taub=0.5 s; ?taui=0.2"
            + " s; model=flips",
        "M.SM6.001; S0=900; ?R1=2 /s; ?R2star=45 /s; @TE=[2, 10, 30] ms; model=one flip",
        "M.SM6.002; ?S0=900; ?R2=12 /s; @TE=[20, 60, 120] ms",
        "M.SM7.001; ?k=2; chi=[-1, 2, 5] mL/mol",
        "M.EL1.001; ?R20star=20 /s; ?r2star=44 /s/mM; concentration=[0, 1, 2] mM",
        "M.EL1.002; ?R20=10 /s; ?r2=5 /s/mM; concentration=[0, 1, 2] mM",
        "M.EL1.003; ?R10=0.4 /s; ?r1=4.5 /s/mM; @concentration=[0, 1, 2] mM",
        "M.EL1.004; ?R20star=20 /s; ?r2v=30 /s/mM; ?r2e=8 /s/mM; Cp=[0, 5, 2, 1] mM; Ce=[0, 1, 2,"
            + " 2] mM",
        "M.EL1.005; ?R20star=20 /s; ?k1=7 /s/mM; ?k2=0.5 /s/mM^2; @Cp=[0, 1, 3, 9] mM",
        "M.EL1.006; ?chi0=-13 mL/mol; ?dchi=3 mL/mol/mM; concentration=[0, 1, 2] mM",
        "M.DM1.001; ?T=13; " + TIMES + " s",
        "M.DM1.002; ?BAT=12.7; ?baseline=3 uM; ?beta1=0.8; ?beta2=-0.01; " + TIMES + " min",
        "M.DM1.003; ?BAT=12; ?baseline=300; ?b1=-4; " + TIMES + " s",
        "M.DM1.004; ?BAT=9.3; ?baseline=3 mM; ?beta=20.5; ?b1=1; ?b2=-1.1; " + TIMES + " s",
        "M.DM1.005; ?A1=2 mM; ?A2=5; ?a1=0.02; ?a2=0.3; " + TIMES + " min",
        "M.DM1.005; terms=3; ?A1=2; ?A2=5; ?A3=4; ?a1=0.01; ?a2=0.1; ?a3=0.6; " + TIMES,
        "M.DM1.006; ?BAT=9.3; ?alpha=3.2; ?beta=2.5; ?scale=40 mM·s; " + TIMES + " s",
        "M.DM1.006; BAT=9.3; ?alpha=3.2; ?beta=2.5; ?scale=40 mM·s; " + TIMES + " min",
        "M.DM1.007; ?F=0.01 /s; ?a=0.3; ?b=0.02; " + TIMES + " s",
        "M.DM1.008; ?mu=21; ?sigma=4; ?scale=-7; " + TIMES + " s",
        "M.DM1.999/formula; formula=a*exp(-k*x)+c; ?a=500; ?k=0.07; ?c=20; " + TIMES + " min",
        "M.DM1.999/formula; formula=top/(1+exp((mid-x)/w)); ?top=5; ?mid=21; ?w=3; " + TIMES
      })
  void aFitWithNoStartRecoversTheParameters(String text) {
    Case model = Case.of(text);
    Samples predicted = model.predicted();
    Object data =
        predicted instanceof Curve
            ? predicted
            : new Curve(
                (Vector) predicted,
                Vector.of(IntStream.range(0, predicted.size()).asDoubleStream().toArray(), "s"));
    if (model.ports().get("@concentration") != null || model.ports().get("@Cp") != null) {
      data =
          new Curve(
              (Vector) predicted,
              (Vector)
                  Literals.parse(
                      model.ports().getOrDefault("@Cp", model.ports().get("@concentration"))));
    }
    Results results =
        fit(data, model.without(name -> name.startsWith("?") || name.startsWith("@"))).run();
    model.unknowns().forEach(unknown -> model.assertFound(results, unknown, 1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M.ID1.001; ?MTT=4 s; ?Fp=50 mL/min/100mL",
        "M.ID1.001; ?MTT=4 s; ?Fb=50 mL/min/100mL; compartment=blood",
        "M.ID1.002; ?vp=4 %; ?ve=20 %; ?vi=50 %",
        "M.ID1.003; ?vp=4 %; ?Hct=0.4",
        "M.ID1.004; ?Fp=50 mL/min/100mL; ?Hct=0.4",
        "M.ID1.005; ?plasma=[-0.1, 5, 2] mM; ?Hct=0.4",
        "M.ID1.006; ?Hcta=0.45; ?Hctt=0.25",
        "M.ID1.007; ?PS=10 mL/min/100mL; ?Fp=50 mL/min/100mL",
        "M.ID1.008; ?PS=10 mL/min/100mL; ?Fp=50 mL/min/100mL",
        "M.ID1.009; ?vp=4 %; ?PS=10 mL/min/100mL; ?Fp=50 mL/min/100mL",
        "M.ID1.010; ?ve=20 %; ?PS=10 mL/min/100mL",
        "M.ID1.011; ?E=0.3; ?Fp=50 mL/min/100mL",
        "M.ID1.012; ?Ktrans=0.2 /min; ?ve=20 %",
        "M.SM1.001; ?S0=700; ?R2star=[-3, 45] /s; TE=30 ms",
        "M.SM1.002; ?S0=700; ?R2=12 /s; TE=80 ms",
        "M.SM2.001; ?k=40; ?R1=" + RATES,
        "M.SM2.002; ?S0=9000; ?R1=" + RATES + "; TR=5 ms; flip=15 deg; B1=1.1",
        "M.SM2.003; ?S0=900; ?R1=" + RATES + "; delay=100 ms",
        "M.SM2.004; ?S0=900; ?R1=" + RATES + "; delay=100 ms; " + READOUT,
        "M.SM2.005; ?S0=900; ?R1=" + RATES + "; delay=100 ms",
        "M.SM2.006; ?S0=900; ?R1=[2, 4, 8, 30] /s; delay=200 ms; N=32; TD=10 ms; " + READOUT,
        "M.MS3.001; ?k=40; ?concentration=[-1, 2] mM",
        "M.MS3.002; ?k=40; ?baseline=300; direction=decrease; ?concentration=[-1, 2] mM",
        "M.MS3.003; ?k=0.4; ?baseline=300; direction=increase; ?concentration=[-1, 2] mM",
        "M.SM4.001; ?S0=900; ?R1be=" + RATES + "; ?R1i=0.5 /s; ?pb=0.1; ?pe=0.85; model=one flip",
        "M.SM4.002; ?S0=900; ?R1b=20 /s; ?R1ei=0.8 /s; ?pb=0.05; model=flips",
        "M.SM4.003; ?S0=900; ?R1b=20 /s; ?R1e=4 /s; ?R1i=1 /s; ?pb=0.05; ?pe=0.3; model=one flip",
        "M.SM5.001; ?S0=900; ?R1be="
            + RATES
            + "; ?R1i=0.5 /s; ?pi=0.7; ?taui=0.4 s; model=one flip",
        "M.SM5.002; ?S0=900; ?R1b=20 /s; ?R1ei=1 /s; ?pb=0.05; ?taub=0.5 s; model=one flip",
        "M.SM5.003; ?S0=900; ?R1b=20 /s; ?R1e=4 /s; ?R1i=1 /s; ?pb=0.05; ?pe=0.3; ?taub=0.5 s;"
            + " ?taui=0.2 s; model=one flip",
        "M.SM6.001; ?S0=900; ?R1=2 /s; ?R2star=[-3, 0.001, 45] /s; TE=30 ms; model=one flip",
        "M.SM6.002; ?S0=900; ?R2=12 /s; TE=60 ms",
        "M.SM7.001; ?k=2; ?chi=[-1, 2, 5] mL/mol",
        "M.EL1.001; ?R20star=20 /s; ?r2star=44 /s/mM; ?concentration=[-0.1, 2] mM",
        "M.EL1.002; ?R20=10 /s; ?r2=5 /s/mM; ?concentration=[-0.1, 2] mM",
        "M.EL1.003; ?R10=0.4 /s; ?r1=4.5 /s/mM; ?concentration=[-0.01, 2] mM",
        "M.EL1.004; ?R20star=20 /s; ?r2v=30 /s/mM; ?r2e=8 /s/mM; Cp=[5, 1] mM; Ce=[1, 2] mM",
        "M.EL1.005; ?R20star=20 /s; ?k1=7 /s/mM; ?k2=0.5 /s/mM^2; ?Cp=[-0.1, 1, 9] mM",
        "M.EL1.005; R20star=20 /s; k1=0 /s/mM; k2=0.5 /s/mM^2; ?Cp=[0, 9] mM",
        "M.EL1.006; ?chi0=-13 mL/mol; ?dchi=3 mL/mol/mM; ?concentration=[1, 2] mM"
      })
  void analyticalInversionFindsEachUnknown(String text) {
    Case model = Case.of(text);
    for (String unknown : model.unknowns()) {
      Results results = solve(model.predicted(), model.without(unknown::equals)).run();
      assertThat(results.status()).as(unknown).isEqualTo(Status.OK);
      model.assertFound(results, unknown, 1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M.SM2.002; ?S0=9000; ?R1=0.7 /s; TR=5 ms; B1=0.8; @flip=" + FLIPS,
        "M.SM1.001; ?S0=700; ?R2star=45 /s; @TE=[2, 30] ms",
        "M.SM6.001; ?S0=700; ?R2star=45 /s; @TE=[2, 30] ms",
        "M.SM6.002; S0=700; ?R1=2 /s; ?R2=12 /s; @TE=[20, 50, 90] ms; model=one flip"
      })
  void aStraightLineGivesTwoUnknowns(String text) {
    Case model = Case.of(text);
    Results results =
        solve(
                model.predicted(),
                model.without(name -> name.startsWith("?") || name.startsWith("@")))
            .run();
    model.unknowns().forEach(unknown -> model.assertFound(results, unknown, 1e-9));
  }

  @Test
  void aSignalWithoutASolutionSaysWhy() {
    ProcessCall model = SEQUENCE.with("flip", "30 deg").with("S0", 1000);
    Map.of(
            "[10, 499]",
            Status.OK,
            "[10, 501]",
            Status.BEYOND_MODEL,
            "[10, 900]",
            Status.BEYOND_MODEL,
            "[10, -1]",
            Status.NEGATIVE_SIGNAL)
        .forEach(
            (signal, status) ->
                assertThat(solve(signal, model).run().status()).as(signal).isEqualTo(status));
    assertThat(solve("[0, 0]", model.with("S0", 0)).run().status()).isEqualTo(Status.ZERO_SIGNAL);
    assertThat(solve("[0, 0, 0, 0, 0, 0]", SEQUENCE).run().status()).isEqualTo(Status.ZERO_SIGNAL);
    // One signal fits a flip angle on either side of the Ernst angle.
    assertThat(
            solve(45, model.with("flip", "6 deg").with("R1", "1 /s").with("B1", "fit"))
                .run()
                .status())
        .isEqualTo(Status.NOT_IDENTIFIABLE);
  }

  @Test
  void anEnhancementOfUnknownDirectionIsTakenAsPositive() {
    ProcessCall model = ProcessCall.of("M.MS3.003").with("baseline", 100).with("k", 0.5);
    assertThat(solve("[50, 200]", model).run().get("concentration", Samples.class).toArray())
        .containsExactly(1, 2);
  }

  @Test
  void frameTimesDoNotStandInForAForgottenSetting() {
    Curve series = new Curve(Vector.of(90, 80), Vector.of(new double[] {1, 2}, "s"));
    assertThatThrownBy(() -> solve(series, ProcessCall.of("M.SM1.001").with("S0", 100)).run())
        .hasMessageContaining("needs 'TE'");
    assertThatThrownBy(
            () ->
                solve(series, ProcessCall.of("M.SM2.002").with("S0", 100).with("TR", "5 ms")).run())
        .hasMessageContaining("needs 'flip'");
    assertThatThrownBy(() -> solve(series, ProcessCall.of("M.EL1.003").with("r1", "4 /s/mM")).run())
        .hasMessageContaining("cannot be solved for R10 and concentration together");
  }

  @Test
  void aFormulaIsFittedInTheUnitsOfTheTable() {
    Curve table =
        new Curve(
            Vector.of(new double[] {3, 5, 9}, "uM"), Vector.of(new double[] {1, 2, 4}, "min"));
    Results results =
        fit(table, ProcessCall.of("M.DM1.999/formula").with("formula", "a*x+c")).run();
    assertThat(new double[] {results.number("a"), results.number("c")})
        .containsExactly(new double[] {2, 1}, within(1e-9));
  }

  /** With noise, the best fit must be no worse than the truth, which a local minimum would be. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "M.DM1.001; ?T=%s",
        "M.DM1.002; ?BAT=%s; ?baseline=1; ?beta1=0.1; ?beta2=-0.001",
        "M.DM1.003; ?BAT=%s; ?baseline=1; ?b1=0.02",
        "M.DM1.004; ?BAT=%s; ?baseline=1; ?beta=62; ?b1=0.1; ?b2=-0.11",
        "M.DM1.006; ?BAT=%s; ?alpha=3; ?beta=2; ?scale=8",
        "M.DM1.008; ?mu=%s; ?sigma=3; ?scale=8"
      })
  void startsWithstandNoise(String template) {
    Random random = new Random(5);
    String grid =
        Vector.of(IntStream.range(0, 80).mapToDouble(i -> 1.5 * i).toArray(), "s").toString();
    for (int trial = 0; trial < 20; trial++) {
      assertNoWorseThanTheTruth(
          Case.of(
              template.replace("%s", String.valueOf(10 + 45 * random.nextDouble()))
                  + "; @x="
                  + grid),
          0.1,
          false,
          random);
    }
  }

  @Test
  void aMagnitudeFitFindsTheSideOfTheNull() {
    Random random = new Random(6);
    for (int trial = 0; trial < 50; trial++) {
      assertNoWorseThanTheTruth(
          Case.of(
              "M.SM2.005; ?S0=100; magnitude=true; ?R1="
                  + (0.3 + 3 * random.nextDouble())
                  + " /s; "
                  + DELAYS),
          2,
          true,
          random);
    }
  }

  private static void assertNoWorseThanTheTruth(
      Case model, double noise, boolean magnitude, Random random) {
    Samples clean = model.predicted();
    double[] noisy = clean.toArray();
    double truthCost = 0;
    for (int i = 0; i < noisy.length; i++) {
      noisy[i] += noise * random.nextGaussian();
      noisy[i] = magnitude ? Math.abs(noisy[i]) : noisy[i];
      truthCost += Math.pow(noisy[i] - clean.get(i), 2);
    }
    Results results =
        fit(
                clean.withValues(noisy, clean.unit()),
                model.without(name -> name.startsWith("?") || name.startsWith("@")))
            .run();
    assertThat(results.status().isFailure()).as("%s: %s", results.status(), model).isFalse();
    // The truth may itself be the minimum, which a fit reaches only to its tolerance.
    assertThat(results.number("sse")).as("%s", model).isLessThan(1.001 * truthCost);
  }
}

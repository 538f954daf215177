package org.perfusionlexicon.optimize.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Cost;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.method.Stop;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.ProcessCall;

/** An optimizer and a cost that are written against the API alone. */
class PlugInTest {
  private static final class CoordinateDescent extends Optimizer {
    CoordinateDescent() {
      super(Signature.of("G.OP1.999/coordinates"), in -> CoordinateDescent::minimize);
    }

    private static Outcome minimize(
        Residuals function, double[] x, double[] lower, double[] upper) {
      double[] r = new double[function.size()];
      double[][] jacobian = new double[x.length][r.length];
      for (int round = 0; round < 200; round++) {
        int j = round % x.length;
        function.differentiate(x, r, jacobian);
        x[j] =
            Math.max(
                lower[j],
                Math.min(upper[j], x[j] - dot(jacobian[j], r) / dot(jacobian[j], jacobian[j])));
      }
      return new Outcome(Stop.STEP, 200);
    }

    private static double dot(double[] a, double[] b) {
      return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
  }

  /** Σ (level − data)² + level². */
  private static final class ShrunkenMean implements Cost {
    private static final In<Samples> DATA = In.samples("data", Q.DATA);
    private static final In<Parameters> PARAMETERS =
        In.parameters("parameters", Q.MODEL_PARAMETERS);
    private static final Out<Scalar> COST = Out.scalar("cost", Q.COST_VALUE);

    @Override
    public Signature signature() {
      return Signature.of("G.OP2.999/shrunken-mean", DATA, PARAMETERS, COST);
    }

    @Override
    public List<In<Scalar>> unknowns(Setup setup) {
      return List.of(In.scalar("level", Q.MEAN).parameter(-100, 100, 1));
    }

    @Override
    public Residuals residuals(Inputs in) {
      Samples data = in.get(DATA);
      return new Residuals() {
        @Override
        public int size() {
          return data.size() + 1;
        }

        @Override
        public void evaluate(double[] x, double[] r) {
          Arrays.setAll(r, i -> x[0] - (i < data.size() ? data.get(i) : 0));
        }
      };
    }

    @Override
    public void run(Inputs in, Outputs out) {
      double[] r = new double[residuals(in).size()];
      residuals(in).evaluate(new double[] {in.get(PARAMETERS).values().get(0).value()}, r);
      out.set(COST, CoordinateDescent.dot(r, r));
    }
  }

  @Test
  void anOptimizerGetsAllTheOutputsForItsSearch() {
    Results fit =
        ProcessCall.of("G.MI1.002")
            .with(
                "optimizer",
                ProcessCall.of(new CoordinateDescent())
                    .with(
                        "cost",
                        ProcessCall.of("G.OP2.001")
                            .with("data", OptimizationTest.curve(1, 3, 2, 5, 4))
                            .with("model", new Line())))
            .run();
    assertThat(fit.number("Ktrans")).isCloseTo(0.8, within(1e-6));
    assertThat(fit.number("Ktrans_sd")).isCloseTo(Math.sqrt(0.12), within(1e-6));
  }

  @Test
  void aCostKeepsItsPenaltyOutOfTheSse() {
    Results fit =
        ProcessCall.of("G.OP1.001")
            .with("ftol", 0)
            .with("cost", ProcessCall.of(new ShrunkenMean()).with("data", "[2, 4]"))
            .run();
    Map.of("level", 2.0, "sse", 4.0, "cost", 8.0, "df", 1.0)
        .forEach(
            (name, value) -> assertThat(fit.number(name)).as(name).isCloseTo(value, within(1e-6)));
    assertThat(fit.get("curve", Samples.class).toArray())
        .containsExactly(new double[] {2, 2}, within(1e-6));
  }
}

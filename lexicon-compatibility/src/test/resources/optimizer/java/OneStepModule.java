import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.method.Stop;

/** A plug-in whose optimizer Guice never sees, since another process wraps it. */
public final class OneStepModule extends ProcessModule {
  @Override
  protected void configure() {
    bindProcesses(new Wrapper(new OneStep()));
  }

  /** One Gauss-Newton step, which is exact for a model that is linear in its one unknown. */
  private static final class OneStep extends Optimizer {
    OneStep() {
      super(
          Signature.of("G.OP1.999/one-step").describedAs("Takes one step.").citing("None."),
          in -> OneStep::step);
    }

    private static Outcome step(Residuals function, double[] x, double[] lower, double[] upper) {
      double[] residuals = new double[function.size()];
      double[][] jacobian = new double[1][residuals.length];
      function.differentiate(x, residuals, jacobian);
      double gradient = 0;
      double curvature = 0;
      for (int i = 0; i < residuals.length; i++) {
        gradient += jacobian[0][i] * residuals[i];
        curvature += jacobian[0][i] * jacobian[0][i];
      }
      x[0] -= gradient / curvature;
      return new Outcome(Stop.STEP, 1);
    }
  }

  private record Wrapper(Process inner) implements Process {
    @Override
    public Signature signature() {
      return inner.signature();
    }

    @Override
    public Signature specialize(Setup setup) {
      return inner.specialize(setup);
    }

    @Override
    public void run(Inputs in, Outputs out) {
      inner.run(in, out);
    }
  }
}

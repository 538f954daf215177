package org.perfusionlexicon.optimize;

import com.google.inject.multibindings.OptionalBinder;
import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.api.method.Fitter;
import org.perfusionlexicon.optimize.internal.fit.FitProcesses;
import org.perfusionlexicon.optimize.internal.leastsquares.LeastSquaresFitter;
import org.perfusionlexicon.optimize.internal.regularization.RegularizationProcesses;

/** Inversion methods, optimizers, cost functions and regularization parameters. */
public final class OptimizeModule extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public OptimizeModule() {}

  @Override
  protected void configure() {
    OptionalBinder.newOptionalBinder(binder(), Fitter.class)
        .setBinding()
        .to(LeastSquaresFitter.class);
    install(new FitProcesses());
    install(new RegularizationProcesses());
  }
}

package org.perfusionlexicon.models.internal.kinetic;

import com.google.inject.multibindings.OptionalBinder;
import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.models.internal.kinetic.leakage.OneWayLeakage;
import org.perfusionlexicon.models.internal.kinetic.leakage.TwoWayLeakage;
import org.perfusionlexicon.models.internal.kinetic.organs.OrganModels;
import org.perfusionlexicon.models.internal.kinetic.population.GeorgiouAif;
import org.perfusionlexicon.models.internal.kinetic.population.ParkerAif;
import org.perfusionlexicon.models.internal.kinetic.population.WeinmannAif;

/** Binds the kinetic models, the population AIFs and the leakage models. */
public final class KineticModels extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public KineticModels() {}

  @Override
  protected void configure() {
    bindProcesses(
        new NoExchange(),
        new FastExchange(),
        new Tofts(),
        new ExtendedTofts(),
        new Patlak(),
        new TwoCompartmentUptake(),
        new PlugFlowUptake(),
        new TwoCompartmentExchange(),
        new AdiabaticTissueHomogeneity(),
        new TwoCompartmentFiltration(),
        new DistributedParameter(),
        new TissueHomogeneity(),
        new LinearSystemModel(),
        new FormulaResponse());
    install(new OrganModels());
    OptionalBinder.newOptionalBinder(binder(), Kinetics.class)
        .setBinding()
        .toInstance(new ConvolutionKinetics());
    bindProcesses(new ParkerAif(), new GeorgiouAif(), new WeinmannAif());
    bindProcesses(new OneWayLeakage(), new TwoWayLeakage());
  }
}

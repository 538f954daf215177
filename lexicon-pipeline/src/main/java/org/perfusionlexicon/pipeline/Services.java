package org.perfusionlexicon.pipeline;

import com.google.inject.Injector;
import jakarta.inject.Inject;
import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.resolve.Resolver;
import org.perfusionlexicon.engine.run.Executor;
import org.perfusionlexicon.pipeline.internal.record.Recorder;
import org.perfusionlexicon.pipeline.internal.report.ResultSummaries;
import org.perfusionlexicon.support.Storage;

/** The parts that the public classes work with, for one set of installed processes. */
record Services(
    Registry registry,
    Storage storage,
    Resolver resolver,
    Executor executor,
    Recorder recorder,
    ResultSummaries summaries) {
  @Inject
  Services {}

  /** Has Guice build the parts around a registry, with the bindings of the installed modules. */
  static Services wire(Injector installed, Registry registry) {
    return ProcessInjectors.around(installed, registry).getInstance(Services.class);
  }
}

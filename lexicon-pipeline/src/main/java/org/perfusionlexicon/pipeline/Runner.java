package org.perfusionlexicon.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.run.Jobs;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.pipeline.internal.digest.InputDigests;
import org.perfusionlexicon.pipeline.internal.record.ResultFolder;
import org.perfusionlexicon.pipeline.internal.report.RegionStatistics;

/** Takes a plan to a finished run, on so many threads, and tells a listener how it goes. */
record Runner(Services services, int threads, RunListener listener) {
  Runner {
    if (threads < 1) {
      throw new InputException("there cannot be " + threads + " threads. Give at least 1.");
    }
  }

  Runner withThreads(int count) {
    return new Runner(services, count, listener);
  }

  Runner withListener(RunListener other) {
    return new Runner(services, threads, other);
  }

  Run run(Plan plan) {
    plan.warnings().forEach(listener::warning);
    try (Jobs jobs = new Jobs(threads)) {
      InputDigests inputs = new InputDigests(plan, jobs);
      Outcome outcome = services.executor().run(plan, threads, listener::progress);
      outcome.notes().forEach(listener::note);
      outcome.warnings().stream()
          .filter(warning -> !plan.warnings().contains(warning))
          .forEach(listener::warning);
      inputs.requireUnchanged();
      return new Run(this, outcome, inputs);
    } catch (RuntimeException e) {
      plan.opened().close();
      throw e;
    }
  }

  /** Runs into a folder. A place that cannot be written to is found before any work is spent. */
  Run runInto(Supplier<Plan> planner, Path folder, List<WriteOption> options) {
    try (ResultFolder results = ResultFolder.open(folder, options.contains(WriteOption.REPLACE))) {
      Plan plan = planner.get();
      results.refuseToSwallow(plan);
      RegionStatistics.checkLabels(plan);
      results.staging();
      Run run = run(plan);
      try {
        run.write(results, options);
      } catch (RuntimeException e) {
        run.close();
        throw e;
      }
      return run;
    }
  }
}

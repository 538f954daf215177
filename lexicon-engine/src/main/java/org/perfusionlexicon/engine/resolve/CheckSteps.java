package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;

/** Finds the steps of a pipeline that are checks, which run although no output refers to them. */
final class CheckSteps {
  private CheckSteps() {}

  /** A wire from each check whose inputs are given. One that is at fault gives only a warning. */
  static List<Wire> resolve(NameResolver resolver, PipelineFile file, ResolutionLog log) {
    List<Wire> wires = new ArrayList<>();
    for (Map.Entry<String, Doc> step : file.steps().entrySet()) {
      if (!isCheck(step.getValue(), resolver.registry())) {
        continue;
      }
      ResolutionLog own = new ResolutionLog();
      Referent item =
          resolver.reference(new Doc("$" + step.getKey(), step.getValue().place()), own);
      if (own.problems.isEmpty() && item instanceof Referent.Wired wired) {
        log.arguments.addAll(own.arguments);
        wires.add(wired.main());
      } else if (!own.problems.isEmpty() && log.problems.isEmpty()) {
        log.warnings.add(
            "the check '" + step.getKey() + "' was left out: " + own.problems.iterator().next());
      }
    }
    return wires;
  }

  private static boolean isCheck(Doc step, Registry registry) {
    for (Doc alternative : step.items()) {
      if (registry.processes().get(alternative.textAt("process")) instanceof Check) {
        return true;
      }
    }
    return false;
  }
}

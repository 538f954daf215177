package org.perfusionlexicon.audit.methods;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.engine.bind.Plugin;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.resolve.DryRun;
import org.perfusionlexicon.engine.resolve.Request;
import org.perfusionlexicon.engine.resolve.Resolution;
import org.perfusionlexicon.engine.resolve.Resolver;
import org.perfusionlexicon.support.TextFiles;

/**
 * What the audit, the methods text or an export is asked about: a pipeline with its arguments, or
 * the record of a run.
 *
 * @param record the root of the {@code run.json} that the pipeline comes from, if it does
 * @param text the pipeline as it was written, for its comments; empty if there is none
 */
public record Analysis(
    PipelineFile file, Map<String, ?> arguments, Optional<Doc> record, String text) {
  /** Reads a pipeline file. */
  public static Analysis ofFile(Path path, Map<String, ?> arguments) {
    return new Analysis(PipelineFile.read(path), arguments, Optional.empty(), TextFiles.read(path));
  }

  /**
   * What would run. Where the arguments are enough for a run, their files are opened for the
   * settings on record with them; else no file is.
   */
  public DryRun dryRun(Resolver resolver) {
    if (record.isPresent()) {
      return new DryRun(resolver.resolve(Request.dry(file, arguments)), List.of());
    }
    if (!arguments.isEmpty()) {
      Resolution real = resolver.resolve(Request.of(file, arguments, true).resampling(true));
      if (real.problems().isEmpty()) {
        return new DryRun(real, List.of());
      }
    }
    return DryRun.of(file, arguments, resolver);
  }

  /** The checklist of one of this analysis's plans. */
  public Checklist checklist(Plan plan) {
    return PlanChecklist.of(plan, facts(plan, List.of()).acquisition());
  }

  /** The methods text of one of this analysis's plans. */
  public Methods methods(Plan plan, List<Plugin> plugins) {
    return Methods.of(plan, facts(plan, plugins));
  }

  /** The short methods text of one of this analysis's plans. */
  public Methods shortMethods(Plan plan, List<Plugin> plugins) {
    return Methods.brief(plan, facts(plan, plugins));
  }

  private RunFacts facts(Plan plan, List<Plugin> plugins) {
    return record.map(root -> RunFacts.of(root, plan)).orElseGet(() -> RunFacts.of(plan, plugins));
  }
}

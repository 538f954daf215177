package org.perfusionlexicon.pipeline.internal.recipes;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.check.AuditReport;
import org.perfusionlexicon.audit.check.FileKind;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.manuscript.Manuscript;
import org.perfusionlexicon.audit.methods.Analysis;
import org.perfusionlexicon.audit.prose.ProseChecklist;
import org.perfusionlexicon.audit.prose.Vocabulary;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.document.Unresolved;
import org.perfusionlexicon.engine.resolve.Resolver;
import org.perfusionlexicon.pipeline.internal.record.RunRecord;

/** Finds the analysis that a name stands for. */
public final class Analyses {
  private Analyses() {}

  /** Reads a recipe, a pipeline file, a result folder or its {@code run.json}. */
  public static Analysis read(String name, Map<String, ?> arguments) {
    Path path = Path.of(name);
    if (Recipes.NAMES.contains(name) || !Files.exists(path)) {
      return new Analysis(Recipes.read(name), arguments, Optional.empty(), Recipes.source(name));
    }
    if (!Files.isDirectory(path) && !RunRecord.isRecord(PipelineFile.read(path).root())) {
      return Analysis.ofFile(path, arguments);
    }
    if (!arguments.isEmpty()) {
      throw new InputException(
          name,
          "a run's record says what ran, so it takes no arguments",
          "Leave out " + String.join(", ", arguments.keySet()));
    }
    RunRecord record = RunRecord.read(path);
    return new Analysis(record.plan(), arguments, Optional.of(record.root()), "");
  }

  /** Whether a name is that of a file of some kind, and not of a recipe or a result folder. */
  public static boolean isFile(String name, FileKind kind) {
    return !Recipes.NAMES.contains(name)
        && Files.isRegularFile(Path.of(name))
        && FileKind.of(Path.of(name)) == kind;
  }

  /** The checklist of a paper, which must be of a DCE or a DSC study. */
  public static Checklist paper(Path file, Vocabulary vocabulary) {
    if (Files.isDirectory(file) || FileKind.of(file) != FileKind.PAPER) {
      throw new InputException(
          file.toString(), "it is not a paper", "Give a text, Word, PDF, LaTeX, HTML or JATS file");
    }
    Checklist checklist = ProseChecklist.of(Manuscript.read(file), vocabulary);
    if (checklist.kind().isEmpty()) {
      throw new InputException(
          file.toString(),
          "it was not recognised as a DCE or DSC study",
          "See what 'lexicon audit' finds in it");
    }
    return checklist;
  }

  /** Audits what {@link #read} reads, CAPLEX XML or a paper. */
  public static AuditReport audit(
      String name, Map<String, ?> arguments, Resolver resolver, Supplier<Vocabulary> vocabulary) {
    if (isFile(name, FileKind.PAPER) || isFile(name, FileKind.CAPLEX_XML)) {
      return AuditReport.ofFile(name, arguments, resolver, vocabulary);
    }
    try {
      return AuditReport.of(read(name, arguments), resolver);
    } catch (Unresolved unreadable) {
      return AuditReport.of(unreadable.problems(), resolver.registry());
    }
  }
}

package org.perfusionlexicon.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.check.FileKind;
import org.perfusionlexicon.audit.compare.Account;
import org.perfusionlexicon.audit.compare.Contrast;
import org.perfusionlexicon.audit.methods.Analysis;
import org.perfusionlexicon.audit.methods.Words;
import org.perfusionlexicon.audit.prose.Vocabulary;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.resolve.DryRun;
import org.perfusionlexicon.pipeline.internal.compare.RunComparison;
import org.perfusionlexicon.pipeline.internal.recipes.Analyses;
import org.perfusionlexicon.pipeline.internal.record.RunRecord;

/** Reads the two sides of one comparison. */
final class Comparer {
  private final Services services;
  private final Supplier<Vocabulary> vocabulary;
  private final List<String> caveats = new ArrayList<>();
  private final List<RunRecord> runs = new ArrayList<>();

  Comparer(Services services, Supplier<Vocabulary> vocabulary) {
    this.services = services;
    this.vocabulary = vocabulary;
  }

  Comparison compare(String a, String b, Optional<Path> regions) {
    List<Contrast> contrasts = Contrast.between(account(a, "A"), account(b, "B"));
    if (regions.isPresent() && runs.size() < 2) {
      throw new InputException(
          regions.get().toString(), "only runs have maps to compare", "Give two result folders");
    }
    return new Comparison(
        contrasts,
        runs.size() == 2
            ? Optional.of(new RunComparison(runs.get(0), runs.get(1), regions, services.storage()))
            : Optional.empty(),
        caveats);
  }

  private Account account(String name, String side) {
    if (Analyses.isFile(name, FileKind.PAPER)) {
      caveats.add(
          "A paper is compared by its checklist alone. 'lexicon audit' shows the words behind each"
              + " item.");
      return new Account(Analyses.paper(Path.of(name), vocabulary.get()), Optional.empty());
    }
    if (Analyses.isFile(name, FileKind.CAPLEX_XML)) {
      throw new InputException(
          name, "CAPLEX XML cannot be compared", "Give a result folder, a pipeline or a paper");
    }
    Analysis analysis = Analyses.read(name, Map.of());
    DryRun dryRun = analysis.dryRun(services.resolver());
    Plan plan = dryRun.resolution().orElseThrow();
    if (analysis.record().isPresent()) {
      runs.add(RunRecord.read(Path.of(name)));
    } else if (!dryRun.assumed().isEmpty()) {
      caveats.add(side + " is taken to be given " + Words.list(dryRun.assumed()) + ".");
    }
    return new Account(analysis.checklist(plan), Optional.of(plan));
  }
}

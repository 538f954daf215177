package org.perfusionlexicon.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.cli.internal.slurm.Slurm;
import org.perfusionlexicon.cli.internal.slurm.SlurmScript;
import org.perfusionlexicon.pipeline.Cohort;
import org.perfusionlexicon.pipeline.Pipeline;
import picocli.CommandLine;

/** Runs a pipeline for each row of a table, here or on Slurm. */
@CommandLine.Command(
    name = "batch",
    description = "Runs a pipeline for each subject of a cohort, and writes cohort.csv.",
    footer =
        "%nRun again, it redoes only the subjects that are unfinished or whose inputs have changed;"
            + " with --force, all.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BatchCommand extends Subcommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "PIPELINE",
      completionCandidates = RecipeNames.class,
      description = "A recipe's name, or a YAML or JSON file.")
  private String pipeline;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "COHORT.csv",
      description = "A 'subject' column, and a column for each name.")
  private Path table;

  @CommandLine.Parameters(
      index = "2..*",
      paramLabel = "NAME=VALUE",
      description = "For every subject whose row does not say otherwise.")
  private List<String> arguments = new ArrayList<>();

  @CommandLine.Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for each subject's results.")
  private Path folder;

  @CommandLine.Mixin private GridOptions grids;

  @CommandLine.Option(
      names = "--slurm",
      description = "Submit a job array, and a gathering job after it.")
  private boolean onSlurm;

  @CommandLine.Option(
      names = "--dry-run",
      description = "Check every row, and print what would run; with --slurm, the script.")
  private boolean dryRun;

  @CommandLine.Option(
      names = "--subject",
      hidden = true,
      description = "Run this one subject, as a task of the array does.")
  private @Nullable String only;

  @CommandLine.Option(
      names = "--gather",
      hidden = true,
      description = "Only write cohort.csv, as the gathering job does.")
  private boolean gather;

  @CommandLine.Mixin private RunOptions options;
  @CommandLine.Mixin private Slurm slurm;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!onSlurm && !slurm.options().isEmpty()) {
      throw new InputException(
          slurm.options().get(0) + " is for Slurm. Add --slurm, or leave it out.");
    }
    Pipeline chosen = lexicon(options).recipeOrFile(pipeline).withAll(assignments(arguments));
    Cohort cohort = grids.applyTo(chosen).cohort(table, folder, options.writing());
    if (only != null) {
      return run(cohort, only) ? DONE : FAILED;
    }
    if (gather) {
      return gather(cohort);
    }
    List<String> waiting = cohort.pending();
    err().println(cohort.subjects().size() + " subjects, of which " + waiting.size() + " to run.");
    if (onSlurm && !waiting.isEmpty()) {
      return submit(cohort, waiting);
    }
    if (dryRun) {
      waiting.forEach(out()::println);
      return DONE;
    }
    cohort.reset(waiting);
    for (int i = 0; i < waiting.size(); i++) {
      err().println("[" + (i + 1) + "/" + waiting.size() + "] " + waiting.get(i));
      run(cohort, waiting.get(i));
    }
    return gather(cohort);
  }

  private boolean run(Cohort cohort, String subject) {
    Optional<String> failure = cohort.run(subject);
    failure.ifPresent(cause -> err().println("error: " + subject + ": " + cause));
    return failure.isEmpty();
  }

  private int gather(Cohort cohort) {
    List<String> failed = cohort.gather();
    if (!failed.isEmpty()) {
      err().println("error: no results for " + String.join(", ", failed) + ".");
    }
    err().println("The cohort's table is " + cohort.resultTable());
    CohortSummary.print(cohort, err());
    return failed.isEmpty() ? DONE : FAILED;
  }

  private int submit(Cohort cohort, List<String> waiting) throws IOException, InterruptedException {
    String text = SlurmScript.of(command(), Path.of("").toAbsolutePath(), waiting);
    Path script = cohort.state().toAbsolutePath().resolve("job.sh");
    if (dryRun) {
      out().print(text);
      slurm.submit(
          script,
          waiting.size(),
          options.chosenThreads(),
          Optional.of(words -> err().println(SlurmScript.quoted(words))));
      return DONE;
    }
    cohort.reset(waiting);
    Files.writeString(script, text);
    String job = slurm.submit(script, waiting.size(), options.chosenThreads(), Optional.empty());
    err()
        .println(
            "Submitted. Job "
                + job
                + " will write "
                + cohort.resultTable()
                + "; the logs go to "
                + cohort.state());
    return DONE;
  }

  /** This command as a node is to run it. */
  private List<String> command() {
    String home = System.getProperty("lexicon.home");
    List<String> words =
        new ArrayList<>(
            home != null
                ? List.of(home + "/bin/lexicon")
                : List.of(
                    System.getProperty("java.home") + "/bin/java",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "org.perfusionlexicon.cli.Main"));
    words.addAll(List.of("batch", pipeline, table.toAbsolutePath().toString()));
    words.addAll(arguments);
    words.add("--out=" + folder.toAbsolutePath());
    pluginFolders().forEach(plugins -> words.add("--plugins=" + plugins.toAbsolutePath()));
    words.addAll(grids.words());
    if (!options.wantsReport()) {
      words.add("--no-report");
    }
    return words;
  }
}

package org.perfusionlexicon.cli.internal.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import picocli.CommandLine.Option;

/** Submits a cohort as job arrays, with a gathering job after them. No shell is involved. */
public final class Slurm {
  /** Slurm's own default, for a dry run on a machine without it. */
  private static final int USUAL_ARRAY_SIZE = 1001;

  @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
  private @Nullable String partition;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "Slurm's time limit for each subject.")
  private @Nullable String time;

  @Option(
      names = {"--mem", "--memory"},
      paramLabel = "SIZE",
      description = "Slurm's memory for each subject, such as 8G.")
  private @Nullable String memory;

  /** With nothing set, for picocli to fill. */
  public Slurm() {}

  /** The options that are passed through to {@code sbatch}. */
  public List<String> options() {
    List<String> options = new ArrayList<>();
    if (partition != null) {
      options.add("--partition=" + partition);
    }
    if (time != null) {
      options.add("--time=" + time);
    }
    if (memory != null) {
      options.add("--mem=" + memory);
    }
    return options;
  }

  /**
   * Submits the script, and returns the gathering job's number.
   *
   * @param cpus for each subject, if the user chose
   * @param rehearsal if present, takes each command in place of its being run
   */
  public String submit(
      Path script, int subjects, OptionalInt cpus, Optional<Consumer<List<String>>> rehearsal)
      throws IOException, InterruptedException {
    int most = largestArray(rehearsal.isPresent());
    // Logs go by a relative name, since sbatch would expand a % in a path.
    List<String> sbatch =
        new ArrayList<>(List.of("sbatch", "--parsable", "--chdir=" + script.getParent()));
    sbatch.addAll(options());
    List<String> jobs = new ArrayList<>();
    try {
      for (int offset = 0; offset < subjects; offset += most) {
        List<String> array =
            new ArrayList<>(
                List.of(
                    "--job-name=lexicon",
                    "--output=slurm-%A_%a.log",
                    "--array=0-" + (Math.min(most, subjects - offset) - 1)));
        cpus.ifPresent(count -> array.add("--cpus-per-task=" + count));
        jobs.add(
            submit(
                List.of(sbatch, array, List.of(script.toString(), String.valueOf(offset))),
                rehearsal));
      }
      return submit(
          List.of(
              sbatch,
              List.of(
                  "--job-name=lexicon-gather",
                  "--output=slurm-%j.log",
                  "--dependency=afterany:" + String.join(":", jobs),
                  script.toString(),
                  SlurmScript.GATHER)),
          rehearsal);
    } catch (InputException refused) {
      if (!jobs.isEmpty()) {
        call(Stream.concat(Stream.of("scancel"), jobs.stream()).toList());
      }
      throw refused;
    }
  }

  private static String submit(List<List<String>> parts, Optional<Consumer<List<String>>> rehearsal)
      throws IOException, InterruptedException {
    List<String> command = parts.stream().flatMap(List::stream).toList();
    rehearsal.ifPresent(printer -> printer.accept(command));
    if (rehearsal.isPresent()) {
      return "JOB";
    }
    String answer = call(command);
    return Pattern.compile("(?m)^(\\d+)(;.*)?$")
        .matcher(answer)
        .results()
        .map(match -> match.group(1))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "sbatch gave no job number, but: "
                        + answer.strip()
                        + ". See squeue before you submit again."));
  }

  private static int largestArray(boolean rehearsal) throws IOException, InterruptedException {
    try {
      int most =
          Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)")
              .matcher(call(List.of("scontrol", "show", "config")))
              .results()
              .mapToInt(match -> Integer.parseInt(match.group(1)))
              .min()
              .orElse(USUAL_ARRAY_SIZE);
      if (most == 0) {
        throw new InputException(
            "this Slurm allows no job arrays. Run batch without --slurm, inside one job.");
      }
      return most;
    } catch (InputException e) {
      if (rehearsal) {
        return USUAL_ARRAY_SIZE;
      }
      throw e;
    }
  }

  private static String call(List<String> command) throws IOException, InterruptedException {
    java.lang.Process child;
    try {
      child = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException(
          command.get(0)
              + " was not found. Submit from a machine that has Slurm, or leave out --slurm.",
          e);
    }
    child.getOutputStream().close();
    String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (child.waitFor() != 0) {
      throw new InputException(
          command.get(0)
              + " refused: "
              + printed.strip().replace("\n", "; ")
              + ". Check --partition, --time and --mem, and that Slurm is up.");
    }
    return printed;
  }
}

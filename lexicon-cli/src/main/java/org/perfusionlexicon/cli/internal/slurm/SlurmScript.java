package org.perfusionlexicon.cli.internal.slurm;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The one script that both the array's tasks and the gathering job run. */
public final class SlurmScript {
  /** The script's argument for the gathering job; a task is given its array's offset instead. */
  static final String GATHER = "gather";

  private SlurmScript() {}

  /**
   * The script's text.
   *
   * @param command the batch command, without Slurm's options
   * @param directory where the command was typed
   */
  public static String of(List<String> command, Path directory, List<String> subjects) {
    return """
    #!/bin/sh
    set -eu
    cd %s
    batch() {
      exec %s "$@"
    }
    if [ "$1" = %s ]; then batch --gather; fi
    row=$(($1 + SLURM_ARRAY_TASK_ID))
    set -- %s
    shift "$row"
    batch "--subject=$1" --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"
    """
        .formatted(
            quoted(List.of(directory.toString())), quoted(command), GATHER, quoted(subjects));
  }

  /** Words as the shell reads them back, whatever they hold. */
  public static String quoted(List<String> words) {
    return words.stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}

package org.perfusionlexicon.cli.internal;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.pipeline.Lexicon;
import org.perfusionlexicon.pipeline.Run;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its streams, and the library with the user's plug-ins. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public abstract class Subcommand implements Callable<Integer> {
  /** The exit code when all is done. */
  public static final int DONE = 0;

  /** The exit code when the run failed, or the audit found errors. */
  public static final int FAILED = 1;

  /** The exit code on bad usage or input. */
  public static final int BAD_INPUT = 2;

  /** How a command prints. */
  public enum Format {
    TEXT,
    JSON
  }

  @Spec private CommandSpec spec;

  /** For commands. */
  protected Subcommand() {}

  /** Standard output, for what was asked. */
  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Standard error, for messages and progress. */
  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** The folders of plug-ins that the user named. */
  protected final List<Path> pluginFolders() {
    Stream<Path> named =
        Stream.ofNullable(System.getenv("LEXICON_PLUGINS"))
            .flatMap(all -> Arrays.stream(all.split(File.pathSeparator)))
            .filter(name -> !name.isBlank())
            .map(Path::of);
    return Stream.concat(named, ((LexiconCommand) spec.root().userObject()).plugins.stream())
        .toList();
  }

  /** Finds the processes, plug-ins included. */
  protected final Lexicon lexicon() {
    Lexicon lexicon = Lexicon.create();
    for (Path folder : pluginFolders()) {
      lexicon = lexicon.withPlugins(folder);
    }
    return lexicon;
  }

  /** The library for a command that writes results, and so shows its progress and warnings. */
  final Lexicon lexicon(RunOptions options) {
    return lexicon()
        .withThreads(options.threads())
        .withListener(
            new ConsoleListener(err(), Boolean.getBoolean("lexicon.terminal"), System::nanoTime));
  }

  /** With {@code --debug}, prints how many voxels took each path of each fit. */
  final void printPaths(Run run) {
    if (((LexiconCommand) spec.root().userObject()).debug) {
      run.paths()
          .forEach((path, count) -> err().printf(Locale.ROOT, "debug: %,10d %s%n", count, path));
    }
  }

  /** Splits {@code NAME=VALUE} arguments. */
  protected static Map<String, String> assignments(List<String> arguments) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      if (equals <= 0 || equals == argument.length() - 1) {
        throw new InputException(
            "'"
                + argument
                + "' is not NAME=VALUE. Put quotes around a value with spaces or wildcards, as in"
                + " tr=\"5 ms\".");
      }
      String value = argument.substring(equals + 1);
      // Not every shell expands a tilde after an equals sign.
      if (values.put(
              argument.substring(0, equals),
              value.startsWith("~/") ? System.getProperty("user.home") + value.substring(1) : value)
          != null) {
        throw new InputException(
            "'" + argument.substring(0, equals) + "' is given twice. Keep one.");
      }
    }
    return values;
  }
}

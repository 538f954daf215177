package org.perfusionlexicon.cli.internal;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.pipeline.Failures;
import org.perfusionlexicon.pipeline.Lexicon;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The root of the command line, and the one place where failures become messages and exit codes.
 */
@Command(
    name = "lexicon",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = LexiconCommand.Version.class,
    description = "Perfusion MRI analyses, written in the codes of the OSIPI lexicon (CAPLEX).",
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      CalcCommand.class,
      ListCommand.class,
      ShowCommand.class,
      AuditCommand.class,
      DiffCommand.class,
      MethodsCommand.class,
      ExportCommand.class,
      VocabularyCommand.class,
      SchemaCommand.class,
      RerunCommand.class,
      BatchCommand.class,
      ConvertCommand.class,
      CompletionCommand.class
    })
public final class LexiconCommand {
  @CommandLine.Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description =
          "Print the stack trace of a failure, and how many voxels took each path of a fit.")
  boolean debug;

  @CommandLine.Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "A folder of plug-in jars. LEXICON_PLUGINS names more.")
  List<Path> plugins = new ArrayList<>();

  private LexiconCommand() {}

  /** Runs a command line, and returns its exit code. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    LexiconCommand root = new LexiconCommand();
    CommandLine line =
        new CommandLine(root)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler(
        (error, given) -> {
          err.println("error: " + error.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(error, err);
          err.println(
              "See '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
          return Subcommand.BAD_INPUT;
        });
    line.setExecutionExceptionHandler((error, command, parsed) -> root.report(error, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError | LinkageError e) {
      return root.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private int report(Throwable error, PrintWriter err) {
    if (debug) {
      error.printStackTrace(err);
    }
    Failures.explain(error)
        .lines()
        .forEach(line -> err.println(line.startsWith(" ") ? line : "error: " + line));
    return error instanceof InputException || error instanceof InvalidPathException
        ? Subcommand.BAD_INPUT
        : Subcommand.FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "lexicon "
            + Lexicon.version()
            + " (CAPLEX "
            + Catalogue.LEXICON_VERSION
            + ", Java "
            + Runtime.version()
            + ")"
      };
    }
  }
}

package org.perfusionlexicon.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.perfusionlexicon.testing.PublicData;

/** A checkout in which the product has been packaged: this one, or that of a release. */
record Build(Path root) {
  /** The commits that have been released, oldest first. */
  static final List<String> RELEASES = List.of("f382166");

  static final Build CURRENT = new Build(PublicData.ROOT);

  /** How a program ended, and what it printed on both streams. */
  record Exit(int status, String printed) {
    String succeeded() {
      assertThat(status).as(printed).isZero();
      return printed;
    }
  }

  /** Builds a release from git history, unless it has been built before. */
  static synchronized Build of(String commit) throws IOException, InterruptedException {
    Path root = PublicData.ROOT.resolve("lexicon-compatibility/target/releases/" + commit);
    Path finished = root.resolve("built");
    if (!Files.exists(finished)) {
      Path archive = Files.createDirectories(root).resolve("sources.tar");
      boolean found =
          execute(PublicData.ROOT, "git", "archive", "--output", archive, commit).status() == 0;
      if (!found) {
        System.err.println("Skipped: the git history lacks the release " + commit + ".");
      }
      assumeTrue(found, "the git history lacks the release " + commit);
      execute(root, "tar", "-xf", archive).succeeded();
      execute(
              root,
              (Object[])
                  "mvn -B -q -Dquick -Dmaven.test.skip -pl lexicon-cli -am package".split(" ", -1))
          .succeeded();
      Files.createFile(finished);
    }
    return new Build(root);
  }

  /** The product's jars, and those of its libraries. */
  List<Path> jars() throws IOException {
    try (Stream<Path> files = Files.list(root.resolve("lexicon-cli/target/lexicon/lib"))) {
      return files.sorted().toList();
    }
  }

  /** Runs this build's command in a folder. */
  Exit lexicon(Path folder, Object... arguments) throws IOException, InterruptedException {
    Path launcher = root.resolve("lexicon-cli/target/lexicon/bin/lexicon");
    return execute(folder, Stream.concat(Stream.of(launcher), Stream.of(arguments)).toArray());
  }

  static Exit execute(Path folder, Object... words) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().put("LEXICON_SHARE", "no");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Exit(process.waitFor(), printed);
  }
}

package org.perfusionlexicon.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.perfusionlexicon.testing.OfferedApi;

/** Every class and member that a release offered still compiles and links as it did. */
class PublicApiTest {
  @ParameterizedTest
  @FieldSource("org.perfusionlexicon.compatibility.Build#RELEASES")
  void nothingThatWasOfferedIsBroken(String release) throws IOException, InterruptedException {
    assertThat(breaks(Build.of(release).jars(), Build.CURRENT.jars())).isEmpty();
  }

  @Test
  void theComparisonNoticesAMissingClass() throws IOException {
    List<Path> all = Build.CURRENT.jars();
    List<Path> fewer = all.stream().filter(jar -> !name(jar).startsWith("lexicon-cli")).toList();
    assertThat(breaks(all, fewer)).anyMatch(line -> line.contains("cli.Main"));
  }

  private static List<String> breaks(List<Path> before, List<Path> after) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(before.stream().map(Path::toString).toList());
    options.setNewClassPath(after.stream().map(Path::toString).toList());
    return new JarArchiveComparator(options)
        .compare(ownJars(before), ownJars(after)).stream()
            .filter(type -> OfferedApi.includes(type.getFullyQualifiedName()))
            .filter(type -> type.getOldClass().isPresent() && isBroken(type))
            .map(PublicApiTest::describe)
            .toList();
  }

  private static boolean isBroken(JApiCompatibility element) {
    return !element.isBinaryCompatible() || !element.isSourceCompatible();
  }

  private static String describe(JApiClass type) {
    return type.getFullyQualifiedName()
        + " "
        + type.getCompatibilityChanges().stream().map(change -> change.getType().name()).toList()
        + Stream.<List<? extends JApiCompatibility>>of(
                type.getMethods(), type.getConstructors(), type.getFields())
            .flatMap(List::stream)
            .filter(PublicApiTest::isBroken)
            .toList();
  }

  private static List<JApiCmpArchive> ownJars(List<Path> jars) {
    return jars.stream()
        .filter(jar -> name(jar).startsWith("lexicon-"))
        .map(jar -> new JApiCmpArchive(jar.toFile(), name(jar)))
        .toList();
  }

  private static String name(Path jar) {
    return jar.getFileName().toString();
  }
}

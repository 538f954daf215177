package org.perfusionlexicon.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import jakarta.inject.Inject;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.testing.OfferedApi;
import org.perfusionlexicon.testing.PublicData;

class ArchitectureTest {
  private static final String ROOT = "org.perfusionlexicon.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.perfusionlexicon");
  private static final Registry REGISTRY = Registry.of(ProcessInjectors.installed());

  @ParameterizedTest
  @CsvSource({
    "api, support",
    "support, api",
    "numerics, numerics",
    "optimize, api support numerics",
    "deconvolve, api support numerics",
    "describe, api support numerics",
    "segment, api support numerics",
    "stats, api support numerics",
    "models, api support numerics",
    "perfusion, api support numerics",
    "motion, api support numerics",
    "io, api support numerics",
    "engine, api support numerics",
    "audit, api support numerics engine",
    "pipeline, api support numerics engine audit",
    "cli, api pipeline io"
  })
  void aModuleUsesOnlyThoseBeneathIt(String module, String beneath) {
    noClasses()
        .that()
        .resideInAPackage(ROOT + module + "..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage(ROOT + ".")
                .and(
                    JavaClass.Predicates.resideOutsideOfPackages(
                        packages((module + " " + beneath).split(" ", -1)))))
        .check(PRODUCT);
  }

  private static String[] packages(String... modules) {
    return Arrays.stream(modules).map(module -> ROOT + module + "..").toArray(String[]::new);
  }

  @Test
  void noModuleUsesAnothersInternals() {
    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use -> {
                      String target = use.getTargetClass().getBaseComponentType().getName();
                      int end = target.indexOf(".internal.") + 1;
                      return target.startsWith(ROOT)
                          && end > 0
                          && !use.getOriginClass().getName().startsWith(target.substring(0, end));
                    }))
        .isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    // Values throw InputException, and the names of both packages have been released.
    SlicesRuleDefinition.slices()
        .matching(ROOT + "(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            JavaClass.Predicates.resideInAPackage(ROOT + "api.value"),
            JavaClass.Predicates.equivalentTo(InputException.class))
        .check(PRODUCT);
  }

  @Test
  void whatIsOfferedMentionsOnlyWhatIsOffered() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> OfferedApi.includes(type.getName()) && isVisible(type))
                .flatMap(ArchitectureTest::typesInSignatures)
                .map(type -> type.getBaseComponentType().getName())
                .filter(name -> name.startsWith(ROOT) && !OfferedApi.includes(name)))
        .isEmpty();
  }

  private static boolean isVisible(JavaClass type) {
    return isVisible(type.getModifiers())
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  private static Stream<JavaClass> typesInSignatures(JavaClass type) {
    return Stream.concat(
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
            .flatMap(parent -> parent.getAllInvolvedRawTypes().stream()),
        type.getMembers().stream()
            .filter(member -> isVisible(member.getModifiers()))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream()));
  }

  @Test
  void onlyGuiceBuildsTheEnginesParts() {
    for (String part :
        List.of(
            "engine.resolve.Resolver",
            "engine.run.Executor",
            "pipeline.internal.record.Recorder")) {
      assertThat(PRODUCT.get(ROOT + part).getConstructors())
          .singleElement()
          .matches(only -> only.isAnnotatedWith(Inject.class) && only.getCallsOfSelf().isEmpty());
    }
  }

  @Test
  void theLargeLibrariesStayInTheirModules() {
    confine("org.nd4j..", "numerics", "optimize", "deconvolve", "io");
    confine("com.fasterxml..", "io", "engine", "audit", "pipeline");
    confine("picocli..", "cli");
  }

  private static void confine(String library, String... modules) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(modules))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  @Test
  void thereIsNoMutableStaticState() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
    noFields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should(
            ArchCondition.from(
                DescribedPredicate.describe(
                    "hold something that can change", ArchitectureTest::canChange)))
        .check(PRODUCT);
  }

  /** Mutable collections, atomics and thread-locals; and arrays, unless private to their class. */
  private static boolean canChange(JavaField field) {
    if (field.getRawType().isArray()) {
      return !field.getModifiers().contains(JavaModifier.PRIVATE);
    }
    if (field.getRawType().isPrimitive()
        || !field.getRawType().getPackageName().startsWith("java.")) {
      return false;
    }
    try {
      Field reflected = field.reflect();
      reflected.setAccessible(true);
      Object value = reflected.get(null);
      String type = value.getClass().getName();
      return (value instanceof Collection || value instanceof Map)
          ? !type.matches(".*(Immutable|Unmodifiable|Empty|Singleton).*")
          : type.matches(".*(Atomic|ThreadLocal|StringBu|Random|Buffer|BitSet).*");
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.getFullName(), e);
    }
  }

  @Test
  void aProcessHoldsNoState() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .areAssignableTo(Process.class)
        .should()
        .beFinal()
        .check(PRODUCT);
  }

  @Test
  void everyProcessIsBound() {
    Set<String> bound =
        REGISTRY.processes().values().stream()
            .map(process -> process.getClass().getName())
            .collect(Collectors.toSet());
    classes()
        .that()
        .areAssignableTo(Process.class)
        .and()
        .areNotInterfaces()
        .and()
        .doNotHaveModifier(JavaModifier.ABSTRACT)
        // A caller makes these, and binds them by Lexicon.withModel.
        .and()
        .doNotHaveSimpleName("FunctionModel")
        .should(
            ArchCondition.from(
                DescribedPredicate.<JavaClass>describe(
                    "be bound, or be the base of a class that is",
                    type ->
                        bound.contains(type.getName())
                            || type.getAllSubclasses().stream()
                                .anyMatch(sub -> bound.contains(sub.getName())))))
        .check(PRODUCT);
  }

  @Test
  void everyProcessHasACodeOfTheCatalogueAndSaysWhatItDoes() {
    assertThat(REGISTRY.processes())
        .isNotEmpty()
        .allSatisfy(
            (code, process) -> {
              Signature signature = process.signature();
              assertThat(signature.code()).isEqualTo(code);
              assertThat(Catalogue.find(code)).as(code).isPresent();
              assertThat(signature.description()).as(code).isNotBlank();
              assertThat(signature.isUnlisted() && signature.reference().isBlank())
                  .as(code + " lacks a reference")
                  .isFalse();
            });
  }

  @Test
  void everyListedCodeHasAProcess() {
    assertThat(REGISTRY.processes().keySet())
        .containsAll(
            Catalogue.entries().stream()
                .map(Catalogue.Entry::code)
                .filter(code -> !code.startsWith("Q") && !code.contains(".999"))
                .toList());
  }

  @Test
  void everyPackageSaysItsJob() throws IOException {
    try (Stream<Path> files =
        Files.find(
            PublicData.ROOT,
            12,
            (file, attributes) ->
                PublicData.ROOT
                    .relativize(file)
                    .toString()
                    .matches("lexicon-\\w+/src/main/java/.*\\.java"))) {
      assertThat(files.map(file -> file.resolveSibling("package-info.java")).distinct())
          .isNotEmpty()
          .allSatisfy(info -> assertThat(info).content().startsWith("/**"));
    }
  }
}

package org.perfusionlexicon.pipeline.internal.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.engine.Product;
import org.perfusionlexicon.engine.bind.Plugin;
import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.pipeline.internal.digest.Digests;

/**
 * Loads the jars of a folder, and reports by name each that is broken or claims what is not its
 * own.
 */
public final class PluginLoader {
  private static final Pattern OWN_CODE =
      Pattern.compile("[MPG]\\.\\w+\\.999(/(calibration|conversion))?/[\\w-]+");

  private PluginLoader() {}

  /** The registry with the plug-ins added, in the order of their names. */
  public static Registry load(Path folder, Registry installed) {
    Registry all = installed;
    List<String> faults = new ArrayList<>();
    for (Path jar : jars(folder)) {
      try {
        String sha256 = Digests.of(jar);
        if (all.plugins().stream().noneMatch(known -> known.sha256().equals(sha256))) {
          Plugin plugin = new Plugin(jar.getFileName().toString(), sha256, processes(jar));
          all = add(plugin, all);
        }
      } catch (InputException e) {
        faults.add("plug-in " + jar + ": " + e.getMessage());
      } catch (IOException | RuntimeException | LinkageError | ServiceConfigurationError e) {
        faults.add(
            "plug-in "
                + jar
                + ": it cannot be loaded ("
                + firstCause(e)
                + "). Rebuild it against lexicon-api "
                + Product.VERSION
                + ", or take it out of the folder.");
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
    return all;
  }

  private static List<Path> jars(Path folder) {
    if (Files.isRegularFile(folder)) {
      return List.of(folder);
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(
          folder + ": the folder of plug-ins cannot be read. Check the path.", e);
    }
  }

  private static List<Process> processes(Path jar) throws IOException {
    // A class loader passes over a damaged jar in silence.
    new JarFile(jar.toFile()).close();
    // The loader stays open for as long as its processes may run.
    List<ProcessModule> modules =
        ServiceLoader.load(ProcessModule.class, new PluginClassLoader(jar.toUri().toURL())).stream()
            .map(ServiceLoader.Provider::get)
            .toList();
    Map<String, Process> processes = Registry.of(ProcessInjectors.of(modules)).processes();
    if (processes.isEmpty()) {
      throw new InputException(
          "it brings no process. Name its module in META-INF/services/"
              + ProcessModule.class.getName()
              + ", and pack any libraries inside it.");
    }
    return List.copyOf(processes.values());
  }

  /** The registry with the processes of a caller's own module added. */
  public static Registry add(ProcessModule module, Registry installed) {
    Collection<Process> added =
        Registry.of(ProcessInjectors.of(List.of(module))).processes().values();
    check(added, installed);
    return installed.plus(added);
  }

  /** The registry with one plug-in added. */
  public static Registry add(Plugin plugin, Registry installed) {
    check(plugin.processes(), installed);
    return installed.plus(plugin);
  }

  private static void check(Collection<Process> processes, Registry installed) {
    processes.forEach(process -> check(process.signature(), installed));
  }

  /** Refuses a process that may not be added to those installed. */
  private static void check(Signature signature, Registry installed) {
    String code = signature.code();
    if (!OWN_CODE.matcher(code).matches()
        || Catalogue.find(code).isEmpty()
        || !Catalogue.canonical(code).equals(code)) {
      throw new InputException(
          "it claims the code "
              + code
              + ". A plug-in's code is a 999 code of the lexicon with a name, such as"
              + " M.IC1.999/my-model.");
    }
    Optional<String> rival =
        installed.plugins().stream()
            .filter(other -> other.provides(code))
            .map(other -> "the plug-in " + other.name())
            .findFirst();
    if (rival.isPresent() || installed.processes().containsKey(code)) {
      throw new InputException(
          "its "
              + code
              + " clashes with that of "
              + rival.orElse("the product")
              + ". Rename it, or remove one of them.");
    }
    if (signature.description().isBlank() || signature.reference().isBlank()) {
      throw new InputException(
          "its "
              + code
              + " lacks a description or a reference. Give both, with describedAs and citing.");
    }
  }

  private static String firstCause(Throwable error) {
    return error.getCause() == null
        ? error
            .toString()
            .lines()
            .filter(line -> !line.isBlank())
            .limit(2)
            .collect(Collectors.joining(" "))
        : firstCause(error.getCause());
  }
}

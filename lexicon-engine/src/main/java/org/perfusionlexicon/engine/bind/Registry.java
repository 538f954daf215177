package org.perfusionlexicon.engine.bind;

import com.google.inject.Injector;
import com.google.inject.Key;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Fitter;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.support.spelling.Spelling;

/** The processes that Guice modules have bound, by code. */
public final class Registry {
  private final Map<String, Process> processes;
  private final List<Plugin> plugins;
  private final Optional<Fitter> fitter;
  private final Optional<Kinetics> kinetics;
  private final Map<String, List<Process>> bySpelling =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Registry(
      Map<String, Process> processes,
      List<Plugin> plugins,
      Optional<Fitter> fitter,
      Optional<Kinetics> kinetics) {
    this.processes = Collections.unmodifiableMap(new TreeMap<>(processes));
    this.plugins = List.copyOf(plugins);
    this.fitter = fitter;
    this.kinetics = kinetics;
  }

  /** What an injector of {@link ProcessInjectors} has bound. */
  public static Registry of(Injector modules) {
    return new Registry(
        modules.getInstance(new Key<Map<String, Process>>() {}),
        List.of(),
        modules.getInstance(new Key<Optional<Fitter>>() {}),
        modules.getInstance(new Key<Optional<Kinetics>>() {}));
  }

  /** With further processes, whose codes must be new. */
  public Registry plus(Collection<Process> more) {
    Map<String, Process> all = new HashMap<>(processes);
    more.forEach(process -> all.put(process.signature().code(), process));
    return new Registry(all, plugins, fitter, kinetics);
  }

  /** With a plug-in and its processes. */
  public Registry plus(Plugin plugin) {
    return new Registry(
        plus(plugin.processes()).processes,
        Stream.concat(plugins.stream(), Stream.of(plugin)).toList(),
        fitter,
        kinetics);
  }

  /** The plug-ins, in the order they were added. */
  public List<Plugin> plugins() {
    return plugins;
  }

  Fitter fitter() {
    return fitter.orElseThrow(
        () ->
            new InputException(
                "nothing can be fitted without lexicon-optimize. Add it to the class path."));
  }

  Kinetics kinetics() {
    return kinetics.orElseThrow(
        () ->
            new InputException(
                "no kinetic model can run without lexicon-models. Add it to the class path."));
  }

  /** Every process, in the order of their codes. */
  public Map<String, Process> processes() {
    return processes;
  }

  /** The quantities outside the lexicon that any signature uses, by code. */
  public Map<String, Quantity> unlistedQuantities() {
    Map<String, Quantity> found = new TreeMap<>();
    processes.values().stream()
        .map(Process::signature)
        .flatMap(
            s ->
                Stream.concat(
                    s.inputs().stream().map(In::quantity), s.outputs().stream().map(Out::quantity)))
        .filter(quantity -> quantity.code().contains("/"))
        .forEach(quantity -> found.putIfAbsent(quantity.code(), quantity));
    return found;
  }

  /** Reads a Q-code, of the lexicon or of a 999 quantity that a process brings. */
  public Quantity quantity(String code) {
    Quantity read = Quantity.of(code);
    return read.code().contains("/")
        ? unlistedQuantities().getOrDefault(read.code(), read).in(read.compartment())
        : read;
  }

  /** The processes that a code, a notation or a 999 method's short name may mean. */
  public List<Process> candidates(String name) {
    if (name.isBlank()) {
      throw new InputException("no process is named here. Add 'process' with a code.");
    }
    String code = Catalogue.canonical(name.strip());
    Process exact = processes.get(code);
    if (exact != null) {
      return List.of(exact);
    }
    return bySpelling().getOrDefault(code, List.of());
  }

  /** The index is made on first use, since it needs every process's signature. */
  private synchronized Map<String, List<Process>> bySpelling() {
    if (bySpelling.isEmpty()) {
      for (Process process : processes.values()) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        spellings(process).forEach(names::add);
        names.forEach(
            name ->
                bySpelling.merge(
                    name,
                    List.of(process),
                    (some, more) -> Stream.concat(some.stream(), more.stream()).toList()));
      }
    }
    return bySpelling;
  }

  /**
   * The one process that a name means, among those that the context allows.
   *
   * @throws InputException with the nearest match, or the choices
   */
  public Process find(String name, Predicate<Process> allowed) {
    List<Process> named = candidates(name);
    List<Process> fitting = named.size() > 1 ? named.stream().filter(allowed).toList() : named;
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (!named.isEmpty()) {
      throw new InputException(
          "'"
              + name
              + "' could mean "
              + named.stream()
                  .map(p -> p.signature().code() + " (" + p.signature().name() + ")")
                  .collect(Collectors.joining(" or "))
              + ". Write the one you mean in full.");
    }
    if (name.contains(".999")) {
      List<String> custom =
          processes.keySet().stream()
              .filter(c -> c.startsWith(name.substring(0, name.indexOf(".999") + 4)))
              .toList();
      throw new InputException(
          "no method '"
              + name
              + "' is installed. "
              + (custom.isEmpty() ? "Give" : Spelling.mend(name, custom) + "; or give")
              + " its plug-in with --plugins.");
    }
    List<String> known =
        processes.values().stream().filter(allowed).flatMap(Registry::spellings).toList();
    String cause =
        Catalogue.find(name).isPresent()
            ? "' names no process that can run here. "
            : "' is not a code of the lexicon. ";
    throw new InputException("'" + name + cause + Spelling.mend(name, known) + ".");
  }

  private static Stream<String> spellings(Process process) {
    Signature signature = process.signature();
    String code = signature.code();
    if (signature.isUnlisted()) {
      return Stream.of(code, code.substring(code.lastIndexOf('/') + 1));
    }
    String notation = Catalogue.find(code).map(Catalogue.Entry::notation).orElse("");
    return Stream.of(
            code,
            code.replaceFirst("/.*", ""),
            notation,
            notation.replaceFirst(" (model|AIF)$", ""))
        .filter(s -> !s.isEmpty())
        .distinct();
  }
}

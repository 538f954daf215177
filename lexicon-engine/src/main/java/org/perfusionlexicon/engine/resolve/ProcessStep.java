package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Binder;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Call;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Scope;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;

/** One try at binding a process, with what its references turned out to lack. */
final class ProcessStep implements Scope {
  private static final List<String> NOT_PORTS =
      List.of("process", "when", "defaults", "description");
  // Faults that do not follow from another step's being broken.
  private static final Set<Problem.Rule> OWN_FAULTS =
      Set.of(
          Problem.Rule.UNKNOWN_CODE,
          Problem.Rule.UNKNOWN_NAME,
          Problem.Rule.WRONG_METHOD,
          Problem.Rule.WRONG_UNIT);

  private final NameResolver resolver;
  private final Request request;
  private final InputResolver inputs;
  private final String name;
  private final ResolutionLog log;
  private Referent.@Nullable Absent absent;
  private boolean brokenUpstream;

  // The ports that would take a setting which, in only reading, is not known.
  private final Set<String> awaitedPorts = new HashSet<>();
  private List<Call.Argument> loose = List.of();

  ProcessStep(
      NameResolver resolver,
      Request request,
      InputResolver inputs,
      String name,
      ResolutionLog log) {
    this.resolver = resolver;
    this.request = request;
    this.inputs = inputs;
    this.name = name;
    this.log = log;
  }

  Referent bind(Doc step) {
    Optional<Call> call = call(step);
    loose =
        request.loose().stream()
            .flatMap(
                argument ->
                    argument((Doc) argument.value()).stream()
                        .map(value -> new Call.Argument(argument.key(), value, argument.place())))
            .toList();
    if (absent != null) {
      return absent;
    }
    List<Problem> problems = new ArrayList<>();
    Optional<Node> node =
        call.flatMap(found -> new Binder(resolver.registry(), this, problems::add).bind(found));
    problems.removeIf(problem -> awaitedPorts.contains(problem.lacking()));
    boolean referenceBroken = brokenUpstream;
    for (Problem problem : List.copyOf(problems)) {
      Optional<Referent> awaited =
          problem.rule() == Problem.Rule.MISSING_INPUT && !referenceBroken
              ? resolver.inputOf(problem.code(), log)
              : Optional.empty();
      if (awaited.isPresent()
          && (awaited.get() instanceof Referent.Absent
              || awaited.get() instanceof Referent.Broken)) {
        problems.remove(problem);
        note(awaited.get());
      }
    }
    problems.stream()
        .filter(
            problem ->
                !brokenUpstream
                    || (OWN_FAULTS.contains(problem.rule()) && !request.open())
                    || problem.rule() == Problem.Rule.UNKNOWN_CODE)
        .forEach(log.problems::add);
    if (absent != null && problems.isEmpty()) {
      return absent;
    }
    return node.isEmpty() || brokenUpstream || absent != null
        ? new Referent.Broken()
        : resolver.addStep(name, node.get(), log);
  }

  private Optional<Call> call(Doc written) {
    Doc method = withOfferedPorts(new ListPorts(resolver, log).expand(written));
    List<Call.Argument> arguments = new ArrayList<>();
    method
        .section("defaults")
        .forEach(
            (key, doc) ->
                argument(doc)
                    .ifPresent(
                        value ->
                            arguments.add(
                                new Call.Argument(
                                    key, value, doc.place(), Binding.Origin.DEFAULT))));
    method
        .entries()
        .forEach(
            (key, doc) -> {
              if (!NOT_PORTS.contains(key)) {
                Binding.Origin origin =
                    inputs.isDefaultSetting(doc) ? Binding.Origin.DEFAULT : Binding.Origin.GIVEN;
                argument(doc)
                    .ifPresentOrElse(
                        value ->
                            arguments.add(new Call.Argument(key, value, blame(doc, value), origin)),
                        () -> {
                          if (request.open()) {
                            awaitedPorts.add(key);
                          }
                        });
              }
            });
    Doc process = method.get("process").orElse(new Doc(Call.DEFAULT_METHOD, method.place()));
    if (NameResolver.isReference(process)) {
      Referent item = resolver.reference(process, log);
      if (item instanceof Referent.Setting setting) {
        process = setting.doc();
      } else if (item instanceof Referent.Absent && process.text().endsWith("?")) {
        process = new Doc(Call.DEFAULT_METHOD, process.place());
      } else if (!(item instanceof Referent.Wired)) {
        note(item);
        return Optional.empty();
      }
    }
    if (process.isMap()) {
      // A setting may be a method with ports of its own, which go over the step's.
      return call(process)
          .map(
              inner ->
                  new Call(
                      inner.process(),
                      inner.place(),
                      Stream.concat(arguments.stream(), inner.arguments().stream()).toList()));
    }
    return Optional.of(new Call(process.text(), process.place(), arguments));
  }

  /** A key that ends in "?" is kept only if the process has that port, and no other key sets it. */
  private Doc withOfferedPorts(Doc method) {
    if (method.entries().keySet().stream().noneMatch(key -> key.endsWith("?"))) {
      return method;
    }
    Doc process = new ListPorts(resolver, log).setting(method.get("process").orElse(method));
    Map<String, Doc> kept = new LinkedHashMap<>();
    method
        .entries()
        .forEach(
            (key, doc) -> {
              String port = key.replaceFirst("\\?$", "");
              if (port.equals(key)) {
                kept.put(key, doc);
              } else if (MethodArguments.hasPort(process, port, resolver.registry())
                  && process.get(port).isEmpty()) {
                kept.putIfAbsent(port, doc);
              }
            });
    return new Doc(kept, method.place());
  }

  /** A step may pass an input on unchanged, and a fault of that value is still the input's. */
  private Place blame(Doc written, Object value) {
    return inputs.blame(
        value instanceof Wire wire ? new Doc("$" + wire.name(), written.place()) : written);
  }

  private Optional<Object> argument(Doc doc) {
    if (NameResolver.isReference(doc)) {
      ResolutionLog own = new ResolutionLog();
      Referent item = resolver.reference(doc, own);
      if (item instanceof Referent.Absent && doc.text().endsWith("?")) {
        return Optional.empty();
      }
      log.add(own);
      if (item instanceof Referent.Broken
          && request.open()
          && own.problems.isEmpty()
          && doc.text().endsWith("?")) {

        return Optional.empty();
      }
      note(item);
      return item instanceof Referent.Wired wired
          ? Optional.of(wired.main())
          : item instanceof Referent.Setting setting ? argument(setting.doc()) : Optional.empty();
    }
    if (doc.get("process").isPresent() || doc.get("defaults").isPresent()) {
      return call(doc).map(call -> call);
    }
    if (doc.isMap()
        && doc.entries().values().stream()
            .anyMatch(inner -> inner.isMap() || NameResolver.isReference(inner))) {
      return Optional.of(new Call.Open(() -> call(doc).orElseThrow(), members(doc)));
    }
    if (doc.isMap()) {
      return Optional.of(new Call.Open(() -> call(doc).orElseThrow(), doc.plain()));
    }
    if (doc.content() instanceof Image) {
      return Optional.of(inputs.adHoc("image", doc, Doc.of(Map.of(), doc.place()), log));
    }
    return Optional.of(
        doc.isText() && inputs.files().isFile(doc)
            ? new Call.Located(doc.text(), doc.place())
            : doc.plain());
  }

  /** Named numbers, some of which refer to typed inputs. */
  private Map<String, Object> members(Doc map) {
    Map<String, Object> members = new LinkedHashMap<>();
    map.entries()
        .forEach(
            (key, doc) ->
                argument(doc)
                    .ifPresent(
                        value ->
                            members.put(
                                key,
                                value instanceof Wire wire && wire.literal() != null
                                    ? wire.literal()
                                    : value)));
    return members;
  }

  private void note(Referent item) {
    brokenUpstream |= item instanceof Referent.Broken;
    if (item instanceof Referent.Absent lacking) {
      absent = absent == null ? lacking : absent.and(lacking);
    }
  }

  @Override
  public List<Wire> wires() {
    // A port that is empty because its reference is broken must not be wired by its code.
    return brokenUpstream ? List.of() : resolver.inScopeOf(name);
  }

  @Override
  public List<Call.Argument> loose() {
    return loose;
  }

  @Override
  public void typedMask(Value typed, In<?> port) {
    if (typed instanceof Vector list) {
      new MaskReview(request, log).typed(list, port);
    }
  }

  @Override
  public Wire file(Call.Located file, In<?> port) {
    return inputs.adHoc(
        port.name(),
        new Doc(file.text(), file.place()),
        Declaration.keysFor(port, file.place()),
        log);
  }
}

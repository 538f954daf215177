package org.perfusionlexicon.engine.resolve;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/** Gives each input its value: from an argument, a setting on record, or a default. */
final class InputResolver {
  private final NameResolver resolver;
  private final Request request;
  private final InputFiles files;
  private final DomainChoice domain;
  private final Map<String, Wire> adHoc = new HashMap<>();
  private final Set<String> names = new HashSet<>();

  InputResolver(NameResolver resolver, Request request, Sources sources) {
    this.resolver = resolver;
    this.request = request;
    this.files = new InputFiles(request, sources);
    this.domain = new DomainChoice(request, files);
    names.addAll(request.file().inputs().keySet());
    names.addAll(request.file().steps().keySet());
  }

  InputFiles files() {
    return files;
  }

  DomainChoice domain() {
    return domain;
  }

  Referent resolve(String name, Doc keys, ResolutionLog log) {
    Optional<Doc> given = files.argument(name);
    given.ifPresent(doc -> log.arguments.add(name));
    String origin =
        given.isPresent()
            ? "given"
            : keys.get("recorded").map(recorded -> recorded.textAt("origin")).orElse("default");
    Place place = given.orElse(keys).place();
    try {
      for (Doc from :
          given.isPresent() ? List.<Doc>of() : keys.get("from").map(Doc::items).orElse(List.of())) {
        Optional<Doc> found =
            given.isPresent() ? Optional.empty() : files.onRecord(from, keys, log);
        if (found.isPresent()) {
          given = found;
          origin = from.text();
        }
      }
      Optional<Doc> value = given.or(() -> keys.get("default"));
      if (keys.get("quantity").isEmpty()) {
        return value.isPresent()
            ? setting(name, value.get(), keys)
            : request.open() ? new Referent.Broken() : Referent.Absent.lacking(name);
      }
      Declaration declared = declare(name, keys, log);
      if (declared == null) {
        return new Referent.Broken();
      }
      if (value.isEmpty()) {
        return request.open()
            ? unread(declared, "given", place, log)
            : Referent.Absent.lacking(name);
      }
      Referent.Wired loaded = load(declared, value.get(), origin, log);
      if (files.argument(name).isPresent() && loaded.main().literal() instanceof Samples typed) {
        compareWithRecord(name, typed, keys, log);
      }
      return loaded;
    } catch (InputException e) {
      return log.fail(
          Refusal.ruleOf(e),
          origin.contains(".") ? new Place(name + " (from " + origin + ")", 0) : place,
          keys.textAt("quantity"),
          String.valueOf(e.getMessage()));
    }
  }

  private void compareWithRecord(String name, Samples given, Doc keys, ResolutionLog log) {
    for (Doc from : keys.get("from").map(Doc::items).orElse(List.of())) {
      // What a lookup gives is a convention, not a record.
      if (keys.get("lookup").isEmpty()
          && files.onRecord(from, keys, log).map(Doc::content).orElse("")
              instanceof Samples recorded) {
        Contradiction.ofSetting(name, given, from.text(), recorded).ifPresent(log.warnings::add);
      }
    }
  }

  private @Nullable Declaration declare(String name, Doc keys, ResolutionLog log) {
    try {
      return Declaration.of(name, keys, resolver.registry());
    } catch (InputException e) {
      log.fail(
          Problem.Rule.UNKNOWN_CODE,
          keys.get("quantity").orElse(keys).place(),
          keys.textAt("quantity"),
          String.valueOf(e.getMessage()));
      return null;
    }
  }

  private static Referent setting(String name, Doc value, Doc keys) {
    List<String> choices =
        keys.get("choices").map(Doc::items).orElse(List.of()).stream().map(Doc::text).toList();
    return new Referent.Setting(
        choices.isEmpty()
            ? value
            : new Doc(
                choices.stream()
                    .filter(value.text()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "'"
                                    + name
                                    + "' cannot be '"
                                    + value.text()
                                    + "'. Use one of: "
                                    + String.join(", ", choices)
                                    + ".")),
                value.place()));
  }

  /** A file or a value that was given straight to a port, or in place of a step. */
  Wire adHoc(String wish, Doc value, Doc keys, ResolutionLog log) {
    String key =
        wish
            + " "
            + (value.isText() ? value.text() : System.identityHashCode(value.content()))
            + " "
            + keys.text();
    Wire known = adHoc.get(key);
    if (known != null) {
      return known;
    }
    String name = wish;
    for (int copy = 2; !names.add(name); copy++) {
      name = wish + "_" + copy;
    }
    Wire wire = load(Declaration.of(name, keys, resolver.registry()), value, "given", log).main();
    adHoc.put(key, wire);
    return wire;
  }

  /** Whether this refers to a setting that was left to the pipeline's default. */
  boolean isDefaultSetting(Doc reference) {
    String name = reference.text().replaceAll("^\\$|\\?$", "");
    Doc keys = NameResolver.isReference(reference) ? request.file().inputs().get(name) : null;
    return keys != null
        && files.argument(name).isEmpty()
        && keys.get("default").isPresent()
        && keys.get("quantity").or(() -> keys.get("from")).isEmpty();
  }

  private Referent.Wired unread(
      Declaration declared, String origin, Place place, ResolutionLog log) {
    Optional<Wire> grid = gridGiver(declared, log);
    Optional<Doc> recorded = declared.keys().get("recorded");
    Unit unit =
        recorded
            .flatMap(doc -> doc.get("unit"))
            .map(doc -> Unit.parse(doc.text()))
            .orElse(declared.unit());
    Unit gridUnit =
        recorded
            .flatMap(doc -> doc.get("grid_unit"))
            .map(doc -> Unit.parse(doc.text()))
            .orElse(declared.gridUnit());
    Wire wire =
        new Wire(
            declared.name(),
            resolver.wiring().nextSlot(),
            -1,
            declared.quantity(),
            Value.class,
            unit,
            gridUnit,
            null);
    return add(
        new PlanInput(
            wire, Optional.empty(), origin, Optional.empty(), grid, declared.rules(), place));
  }

  private Referent.Wired load(Declaration declared, Doc doc, String origin, ResolutionLog log) {
    if (request.dry() && doc.isText() && !Literals.isLiteral(doc.text())) {
      return unread(declared, origin, doc.place(), log);
    }
    Optional<Sources.Found> found = request.dry() ? Optional.empty() : files.sources().find(doc);
    if (found.isEmpty() && doc.isText() && Sources.looksLikeFile(doc.text())) {
      throw new InputException("there is no file or folder '" + doc.text() + "'. Check the path.");
    }
    Optional<Dataset> dataset = found.map(file -> files.open(declared.name(), file));
    Optional<PlanInput.File> file =
        found.flatMap(
            f ->
                dataset.map(
                    d ->
                        new PlanInput.File(
                            f.name(),
                            f.unit(),
                            files.picks(declared.name()),
                            d.files(),
                            d.timing())));
    Value value =
        dataset.<Value>map(Dataset::image).orElseGet(() -> Contents.typed(doc.plain(), declared));
    Optional<Wire> grid = Optional.empty();
    if (value instanceof Image read) {
      String label = found.map(Sources.Found::name).orElse("'" + declared.name() + "'");
      dataset.ifPresent(d -> log.warnings.addAll(d.warnings()));
      Contents.checkCompartment(read, declared, label, log.warnings::add);
      files
          .picks(declared.name())
          .keySet()
          .forEach(key -> log.arguments.add(declared.name() + "." + key));
      int faults = log.problems.size();
      grid = gridGiver(declared, log);
      Image image = grid.isPresent() ? Contents.onGrid(read, grid.get(), label) : read;
      if (grid.isPresent() && read.grid().isPresent()) {
        Contradiction.ofTimes(
                grid.get().name(), image.grid().orElseThrow(), label, read.grid().get())
            .ifPresent(log.warnings::add);
      }
      if (declared.quantity().matches(Q.TIME) && image.grid().isPresent()) {
        value = Contents.typed(image.grid().get(), declared);
      } else {
        if (log.problems.size() == faults) {
          Contents.checkGrid(image, declared, label, dataset.map(Dataset::timing).orElse(""));
        }
        value =
            domain.placed(
                Contents.inUnit(
                    image,
                    Unit.parse(found.map(Sources.Found::unit).orElse("")),
                    declared,
                    label,
                    log.warnings::add),
                declared,
                label);
      }
    }
    Contents.checkPlausible(value, declared);
    return add(
        new PlanInput(
            wire(declared, value),
            Optional.of(value),
            origin,
            file,
            grid,
            declared.rules(),
            doc.place()));
  }

  private Optional<Wire> gridGiver(Declaration declared, ResolutionLog log) {
    for (Doc reference : declared.keys().get("grid").map(Doc::items).orElse(List.of())) {
      if (resolver.reference(reference, log) instanceof Referent.Wired giver
          && giver.main().literal() instanceof Samples) {
        return Optional.of(giver.main());
      }
    }
    return Optional.empty();
  }

  private Wire wire(Declaration declared, Value value) {
    int slot = resolver.wiring().nextSlot();
    if (value instanceof Image image) {
      return new Wire(
          declared.name(),
          slot,
          -1,
          declared.quantity(),
          Contents.voxelType(image),
          image.unit(),
          image.grid().map(Vector::unit).orElse(Unit.UNSTATED),
          null);
    }
    Unit unit =
        value instanceof Samples samples
            ? samples.unit()
            : value instanceof Matrix matrix ? matrix.unit() : Unit.UNSTATED;
    return new Wire(
        declared.name(),
        slot,
        -1,
        declared.quantity(),
        value.getClass(),
        unit,
        value instanceof Curve curve ? curve.grid().unit() : Unit.UNSTATED,
        value);
  }

  private Referent.Wired add(PlanInput input) {
    resolver.wiring().addSlot(new Plan.Given(input));
    return new Referent.Wired(input.wire());
  }
}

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
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/** Gives each input its value: from an argument, a setting on record, or a default. */
final class InputResolver {
  private static final String SEQUENCE_SETTINGS = "Q.MS1.";

  private final NameResolver resolver;
  private final Request request;
  private final InputFiles files;
  private final DomainChoice domain;
  private final InputLoader loader;
  private final Map<String, Wire> adHoc = new HashMap<>();
  private final Set<String> names = new HashSet<>();

  InputResolver(NameResolver resolver, Request request, Sources sources) {
    this.resolver = resolver;
    this.request = request;
    this.files = new InputFiles(request, sources);
    this.domain = new DomainChoice(request, files);
    this.loader = new InputLoader(resolver, request, files, domain);
    names.addAll(request.file().inputs().keySet());
    names.addAll(request.file().steps().keySet());
  }

  InputFiles files() {
    return files;
  }

  DomainChoice domain() {
    return domain;
  }

  Referent resolve(String name, Doc written, ResolutionLog log) {
    // A setting may be a mask among other things, and is one if a label is picked from it.
    Doc keys =
        written.get("quantity").isEmpty() && !files.picks(name, MaskPick.KEYS).isEmpty()
            ? written.with("quantity", new Doc(Q.BINARY_MASK.code(), written.place()))
            : written;
    RecordedSettings settings = new RecordedSettings(files, keys, log);
    Optional<Doc> given = files.argument(name);
    given.ifPresent(doc -> log.arguments.add(name));
    String origin =
        given.isPresent()
            ? "given"
            : keys.get("recorded").map(recorded -> recorded.textAt("origin")).orElse("default");
    Place place = given.orElse(keys).place();
    try {
      Declaration declared = keys.get("quantity").isEmpty() ? null : declare(name, keys, log);
      Optional<RecordedSettings.Found> onRecord =
          given.isEmpty()
              ? settings.first()
              : declared == null ? Optional.empty() : settings.overruling(given.get(), declared);
      origin = onRecord.map(RecordedSettings.Found::origin).orElse(origin);
      Optional<Doc> value =
          onRecord.map(RecordedSettings.Found::value).or(() -> given).or(() -> keys.get("default"));
      if (value.isEmpty() && settings.isUnknowable()) {
        return new Referent.Broken();
      }
      if (keys.get("quantity").isEmpty()) {
        return value.isPresent()
            ? setting(name, value.get(), keys)
            : request.open() ? new Referent.Broken() : Referent.Absent.lacking(name);
      }
      if (declared == null) {
        return new Referent.Broken();
      }
      if (value.isEmpty()) {
        return request.open()
            ? loader.unread(declared, "given", place, log)
            : Referent.Absent.lacking(name);
      }
      Referent.Wired loaded = loader.load(declared, value.get(), origin, log);
      if (declared.quantity().matches(Q.REPETITION_TIME)
          && loaded.main().literal() instanceof Scalar tr) {
        settings.checkFrames(name, tr, this::planned);
      }
      if (declared.quantity().code().startsWith(SEQUENCE_SETTINGS)
          && loaded.main().literal() instanceof Vector list) {
        settings.checkCount(list);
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

  /** Another input, if it has a sound value. Its faults are told where it is needed. */
  private Optional<PlanInput> planned(String name) {
    return resolver.reference(new Doc("$" + name, Place.NONE), new ResolutionLog())
                instanceof Referent.Wired wired
            && resolver.wiring().slots().get(wired.main().slot()) instanceof Plan.Given given
        ? Optional.of(given.input())
        : Optional.empty();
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
    Wire wire =
        loader.load(Declaration.of(name, keys, resolver.registry()), value, "given", log).main();
    adHoc.put(key, wire);
    return wire;
  }

  /** Where a fault of a value is to be mended: in a recipe, at the input that it refers to. */
  Place blame(Doc value) {
    String name = value.text().replaceAll("^\\$|\\?$", "");
    return request.file().isRecipe()
            && !request.open()
            && NameResolver.isReference(value)
            && request.file().inputs().containsKey(name)
        ? new Place(name, 0)
        : value.place();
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
}

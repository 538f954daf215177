package org.perfusionlexicon.engine.resolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.support.spelling.Spelling;

/** The files behind a run's inputs: what kind each is, and the settings on record with it. */
final class InputFiles {
  private final Request request;
  private final Sources sources;
  private final Map<String, Dataset> datasets = new HashMap<>();

  InputFiles(Request request, Sources sources) {
    this.request = request;
    this.sources = sources;
  }

  Sources sources() {
    return sources;
  }

  Optional<Image> peek(String name, Doc keys) {
    Optional<Doc> given = argument(name).or(() -> keys.get("default"));
    if (request.dry()
        || given.isEmpty()
        || keys.get("quantity").isEmpty()
        || keys.textAt("quantity").equals(Q.TIME.code())) {
      return Optional.empty();
    }
    return given.get().content() instanceof Image image
        ? Optional.of(image)
        : peekFile(name, given.get());
  }

  Optional<Doc> argument(String name) {
    return Optional.ofNullable(request.arguments().get(name));
  }

  Dataset open(String name, Sources.Found found) {
    Map<String, String> picks = picks(name, Storage.PICKS);
    picks.putAll(recorded(name, List.of(Storage.STORED)));
    return datasets.computeIfAbsent(name, key -> sources.open(found, picks));
  }

  /** What is picked from an input under these keys: by an argument, else by a run's record. */
  Map<String, String> picks(String name, List<String> keys) {
    Map<String, String> picks = recorded(name, keys);
    keys.forEach(key -> argument(name + "." + key).ifPresent(pick -> picks.put(key, text(pick))));
    return picks;
  }

  /** The text of a pick, which a program may give as a list. */
  private static String text(Doc pick) {
    return pick.isList() ? pick.items().stream().map(Doc::text).toList().toString() : pick.text();
  }

  /** What a run's record says of an input under these keys. */
  Map<String, String> recorded(String name, List<String> keys) {
    Map<String, String> found = new TreeMap<>();
    Optional.ofNullable(request.file().inputs().get(name))
        .ifPresent(
            input -> input.section("recorded").forEach((key, doc) -> found.put(key, doc.text())));
    found.keySet().retainAll(keys);
    return found;
  }

  /** The input that a setting is to come from: signal, for {@code signal.FlipAngle}. */
  static String holderName(Doc from) {
    return from.text().replaceAll("^\\$|\\..*", "");
  }

  /** The image that a setting is to come from, if it can be read. */
  Optional<Image> holder(Doc from) {
    String name = holderName(from);
    return Optional.ofNullable(request.file().inputs().get(name)).flatMap(keys -> peek(name, keys));
  }

  /** Whether the input that a setting is to come from was given as a file that cannot be read. */
  boolean isUnreadable(Doc from) {
    String name = holderName(from);
    return !request.dry()
        && argument(name)
            .filter(doc -> doc.isText() && !Literals.isLiteral(doc.text()))
            .filter(doc -> peekFile(name, doc).isEmpty())
            .isPresent();
  }

  /** Whether an input is an {@code image} or a {@code table}; empty if it is neither. */
  String kind(String name) {
    if (request.dry()) {
      return argument(name)
          .map(doc -> doc.text().matches("(?i).*\\.(csv|tsv|txt|xlsx)\\b.*") ? "table" : "image")
          .orElse("");
    }
    Doc keys = request.file().inputs().get(name);
    Optional<Image> image =
        keys == null
            ? Optional.empty()
            : argument(name)
                .or(() -> keys.get("default"))
                .flatMap(
                    doc ->
                        doc.content() instanceof Image given
                            ? Optional.of(given)
                            : doc.content() instanceof Curve curve
                                ? Optional.of(asTable(curve))
                                : peekFile(name, doc));
    return image.map(found -> found.geometry().isTable() ? "table" : "image").orElse("");
  }

  private static Image asTable(Curve curve) {
    return Image.ofCurves(
        Geometry.ofTable(List.of("curve")), curve.grid(), curve.unit(), voxel -> curve.toArray());
  }

  private Optional<Image> peekFile(String name, Doc doc) {
    try {
      return request.dry()
          ? Optional.empty()
          : sources.find(doc).map(found -> open(name, found).image());
    } catch (InputException reportedWhenResolved) {
      return Optional.empty();
    }
  }

  Optional<Doc> onRecord(Doc from, Doc keys, ResolutionLog log) {
    String[] parts = from.text().replace("$", "").split("\\.", 2);
    Doc holder = request.file().inputs().get(parts[0]);
    if (holder == null || parts.length < 2) {
      log.fail(
          Problem.Rule.UNKNOWN_NAME,
          from.place(),
          "",
          "'from' takes an input and a setting, such as signal.FlipAngle. "
              + Spelling.mend(parts[0], request.file().inputs().keySet())
              + ".");
      return Optional.empty();
    }
    Optional<Samples> setting =
        argument(parts[0])
            .or(() -> holder.get("default"))
            .flatMap(doc -> peekFile(parts[0], doc))
            .map(image -> datasets.get(parts[0]))
            .map(dataset -> dataset.settings().get(parts[1]));
    if (keys.get("lookup").isEmpty()) {
      return setting.map(value -> new Doc(value, from.place()));
    }
    // Scanners record 2.89 T for 3 T.
    return setting.flatMap(
        value ->
            keys.section("lookup").entrySet().stream()
                .filter(
                    row ->
                        Literals.parse(row.getKey()) instanceof Scalar key
                            && Math.abs(value.get(0) / key.value() - 1) < 0.05)
                .map(Map.Entry::getValue)
                .findFirst());
  }

  boolean isFile(Doc doc) {
    return doc.content() instanceof Image
        || (doc.isText()
            && (request.dry() ? Sources.looksLikeFile(doc.text()) : sources.find(doc).isPresent()));
  }
}

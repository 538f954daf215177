package org.perfusionlexicon.pipeline.internal.record;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.Product;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.OpenedFiles;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.resolve.Request;
import org.perfusionlexicon.engine.resolve.Resolver;
import org.perfusionlexicon.pipeline.internal.digest.Digests;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.support.spelling.Spelling;

/** Runs a recorded plan again, and says what differs from the record. */
public final class Replay {
  private final Resolver resolver;
  private final Storage storage;
  private final RunRecord record;

  /** Takes the record to replay. */
  public Replay(Resolver resolver, Storage storage, RunRecord record) {
    this.resolver = resolver;
    this.storage = storage;
    this.record = record;
  }

  /**
   * The recorded plan, with its files where they now are.
   *
   * @param moved new places for inputs, by name
   */
  public Plan plan(Map<String, String> moved) {
    Map<String, Object> arguments = new LinkedHashMap<>();
    places(moved)
        .forEach(
            (name, place) ->
                arguments.put(name, place + " " + recorded(name).textAt("typed_unit")));
    return resolver.plan(
        Request.of(record.plan(), arguments, record.root().textAt("by_index").equals("true")));
  }

  /**
   * Each file is sought where the user says, then where it lay relative to the results, then where
   * it used to be.
   */
  private Map<String, String> places(Map<String, String> moved) {
    Map<String, Doc> files = record.root().section("inputs");
    moved.keySet().stream()
        .filter(name -> !files.containsKey(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  "the run read no file as '"
                      + name
                      + "', and a replay changes nothing else. "
                      + Spelling.mend(name, files.keySet())
                      + ".");
            });
    Map<String, String> places = new LinkedHashMap<>();
    files.forEach(
        (name, input) -> {
          String written = declared(name).textAt("default");
          String relative =
              written
                  .substring(0, written.length() - recorded(name).textAt("typed_unit").length())
                  .strip();
          List<String> tried =
              moved.containsKey(name)
                  ? List.of(moved.get(name))
                  : List.of(
                      record.folder().toAbsolutePath() + "/" + relative, input.textAt("path"));
          places.put(
              name,
              tried.stream()
                  .filter(storage::exists)
                  .findFirst()
                  .map(PlanWriter::absolute)
                  .orElseThrow(
                      () ->
                          new InputException(
                              "the input '"
                                  + name
                                  + "' is not at "
                                  + tried.stream()
                                      .map(PlanWriter::absolute)
                                      .distinct()
                                      .collect(Collectors.joining(" or "))
                                  + ". Say where it is now, with "
                                  + name
                                  + "=FILE.")));
        });
    return places;
  }

  private Doc declared(String input) {
    return record.plan().inputs().getOrDefault(input, Doc.of(Map.of(), Place.NONE));
  }

  private Doc recorded(String input) {
    return declared(input).get("recorded").orElse(Doc.of(Map.of(), Place.NONE));
  }

  /** A line for each input or plug-in that is not as it was. */
  public List<String> changedInputs(Map<String, String> moved) {
    List<String> changes = new ArrayList<>();
    places(moved)
        .forEach(
            (name, place) -> {
              if (!isUnchanged(name, place)) {
                changes.add(
                    "the input '" + name + "' (" + place + ", or its sidecar) is not as it was.");
              }
            });
    record.root().get("plugins").map(Doc::items).orElse(List.of()).stream()
        .filter(
            plugin ->
                resolver.registry().plugins().stream()
                    .noneMatch(loaded -> loaded.sha256().equals(plugin.textAt("sha256"))))
        .forEach(
            plugin ->
                changes.add(
                    "the plug-in "
                        + plugin.textAt("name")
                        + " is not loaded, or is not as it was."));
    return changes;
  }

  private boolean isUnchanged(String name, String place) {
    Map<String, String> picks = new HashMap<>();
    recorded(name).entries().forEach((key, value) -> picks.put(key, value.text()));
    try (OpenedFiles opened = new OpenedFiles(storage)) {
      Object digests = Digests.ofInput(opened.read(place, picks).files());
      return Objects.requireNonNull(record.root().section("inputs").get(name))
          .get("sha256")
          .map(Doc::plain)
          .equals(Optional.of(digests));
    } catch (InputException noLongerReadable) {
      return false;
    }
  }

  /** A line for each version that is not as it was, which may explain a difference. */
  public List<String> changedVersions() {
    Doc recorded = record.root().get("versions").orElseThrow();
    return Product.versions().entrySet().stream()
        .filter(now -> !now.getValue().equals(recorded.textAt(now.getKey())))
        .map(
            now ->
                "the "
                    + now.getKey()
                    + " was "
                    + recorded.textAt(now.getKey())
                    + ", and is now "
                    + now.getValue()
                    + ".")
        .toList();
  }

  /**
   * A line for each result in the new folder that differs from the record, or that was altered in
   * the old one.
   */
  public List<String> changedResults(Path again) {
    List<String> changes = new ArrayList<>();
    record
        .root()
        .section("results")
        .forEach(
            (name, digest) -> {
              if (!name.matches("[\\w-]+(\\.\\w+)+")) {
                return;
              }
              Path before = record.folder().resolve(name);
              Path after = again.resolve(name);
              boolean intact = Files.exists(before) && Digests.of(before).equals(digest.text());
              if (!Files.exists(after)) {
                changes.add(name + " was not written again.");
              } else if (!Digests.of(after).equals(digest.text())) {
                (intact
                        ? Differences.between(before, after, storage)
                        : Optional.of("differs from the record"))
                    .ifPresent(how -> changes.add(name + " " + how + "."));
              } else if (!intact && Files.exists(before)) {
                changes.add(
                    name
                        + " was altered after the run, and "
                        + Differences.between(before, after, storage)
                            .orElse("holds the same numbers")
                        + ".");
              }
            });
    return changes;
  }
}

package org.perfusionlexicon.audit.reference;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.document.Json;

/** Some of the lexicon's codes and of the installed 999 methods, in the lexicon's order. */
public record CodeList(List<Row> rows) {
  /** One code. A quantity always counts as implemented. */
  public record Row(String code, String name, String notation, boolean implemented) {}

  /** The codes that start with a prefix or, if none does, those whose names hold it. */
  public static CodeList of(String prefix, Registry registry) {
    List<Row> all = all(registry);
    List<Row> byCode =
        all.stream()
            .filter(row -> row.code().regionMatches(true, 0, prefix, 0, prefix.length()))
            .toList();
    List<Row> rows =
        !byCode.isEmpty()
            ? byCode
            : all.stream()
                .filter(
                    row ->
                        (row.name() + " " + row.notation())
                            .toLowerCase(Locale.ROOT)
                            .contains(prefix.toLowerCase(Locale.ROOT)))
                .toList();
    if (rows.isEmpty()) {
      throw new InputException(
          "no code starts with '"
              + prefix
              + "', and no name holds it. Try a section (Q, M, P or G), or a group such as M.IC1.");
    }
    return new CodeList(rows);
  }

  /** A line for each code. */
  public String text() {
    return rows.stream()
        .map(
            row ->
                "%-10s  %s%s\n"
                    .formatted(
                        row.code(),
                        row.name(),
                        row.notation().isEmpty() ? "" : " (" + row.notation() + ")"))
        .collect(Collectors.joining());
  }

  /** An object for each code. */
  public String json() {
    return Json.pretty(
        rows.stream()
            .map(
                row ->
                    new TreeMap<>(
                        Map.of(
                            "code",
                            row.code(),
                            "name",
                            row.name(),
                            "implemented",
                            row.implemented())))
            .toList());
  }

  private static List<Row> all(Registry registry) {
    List<Row> unlisted =
        Stream.concat(
                registry.processes().values().stream()
                    .map(Process::signature)
                    .filter(Signature::isUnlisted)
                    .map(s -> new Row(s.code(), s.name(), "", true)),
                registry.unlistedQuantities().values().stream()
                    .map(quantity -> new Row(quantity.code(), quantity.name(), "", true)))
            .toList();
    return Catalogue.entries().stream()
        .flatMap(
            entry ->
                Stream.concat(
                    Stream.of(
                        new Row(
                            entry.code(),
                            entry.name(),
                            entry.notation(),
                            entry.code().startsWith("Q")
                                || registry.processes().containsKey(entry.code()))),
                    unlisted.stream().filter(row -> row.code().startsWith(entry.code() + "/"))))
        .toList();
  }
}

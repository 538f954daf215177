package org.perfusionlexicon.audit.checklist;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a study must report, and what its description says of each item.
 *
 * @param kind none if the description is of neither kind
 * @param entries the items that this kind requires, and any other that was found
 */
public record Checklist(Optional<Kind> kind, List<Entry> entries) {
  /** The checklist of what could not be read at all. */
  public static final Checklist NONE = new Checklist(Optional.empty(), List.of());

  private static final String ROW = "  %-24s %s\n";

  /** Completes what was found with the items that are missing. With no kind, all are listed. */
  public static Checklist of(Optional<Kind> kind, Collection<Entry> said) {
    Checklist partial = new Checklist(kind, List.copyOf(said));
    return new Checklist(
        kind,
        Arrays.stream(Item.values())
            .map(partial::entry)
            .filter(entry -> entry.found() || kind.map(entry.item()::isRequiredBy).orElse(true))
            .toList());
  }

  /** What is said of an item. */
  public Entry entry(Item item) {
    return entries.stream()
        .filter(entry -> entry.item() == item)
        .findFirst()
        .orElseGet(() -> Entry.absent(item));
  }

  /** Whether it is of neither kind, and no item was found. */
  public boolean isBlank() {
    return kind.isEmpty() && entries.stream().noneMatch(Entry::found);
  }

  /** A line for each item, and under it the words that it came from. */
  public String text() {
    if (isBlank()) {
      return "";
    }
    return entries.stream()
        .map(
            entry ->
                ROW.formatted(entry.item().key(), entry.answer())
                    + (entry.quote().isEmpty()
                        ? ""
                        : "      "
                            + (entry.line() > 0 ? "line " + entry.line() + ": " : "")
                            + entry.quote().replaceAll("\\p{Cntrl}+", " ")
                            + "\n"))
        .collect(
            Collectors.joining(
                "",
                kind.map(known -> "Checklist of a " + known + " study:\n")
                    .orElse("Checklist of a study that is not known to be DCE or DSC:\n"),
                "\n"));
  }

  /** The entries as plain maps, for JSON. */
  public List<Map<String, @Nullable Object>> plain() {
    return entries.stream().map(Checklist::plain).toList();
  }

  private static Map<String, @Nullable Object> plain(Entry entry) {
    boolean hasValue = entry.value().isPresent();
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    keys.put("item", entry.item().key());
    keys.put("found", entry.found());
    keys.put("codes", entry.codes());
    keys.put("value", hasValue ? entry.value().getAsDouble() : null);
    keys.put("unit", entry.item().isMethod() ? null : entry.item().unit());
    keys.put("line", entry.line());
    keys.put("quote", entry.quote());
    return keys;
  }
}

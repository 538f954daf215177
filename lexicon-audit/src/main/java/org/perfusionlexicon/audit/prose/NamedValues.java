package org.perfusionlexicon.audit.prose;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.perfusionlexicon.audit.checklist.Item;

/** Reads settings that stand beside their names: "TR = 4 ms", "TR/TE 4/2 ms" or "a 15° flip". */
final class NamedValues {
  private static final Pattern JOIN = Pattern.compile(" ?(?:/|,? and |,) ?");
  private static final Pattern SPACE = Pattern.compile(" ");
  // What follows a bare number shows when it is a size or a count, and not the setting named.
  private static final Pattern OTHER_UNIT =
      Pattern.compile(" ?(?:[×x%]|(?:[mcμ]m|k?Hz|slices|D)\\b)");

  private final Amounts amounts;
  private final Map<Item, Pattern> names = new EnumMap<>(Item.class);
  private final Pattern name;
  private final Pattern bareNumber;
  private final Pattern link;
  private final Pattern amount;
  private final Pattern amountBefore;

  NamedValues(Vocabulary vocabulary, Amounts amounts) {
    this.amounts = amounts;
    Item.numbers()
        .forEach(item -> names.put(item, Wording.whole(vocabulary.regex(item.key(), "name"))));
    String any =
        Item.numbers().stream()
                .map(item -> vocabulary.regex(item.key(), "name"))
                .collect(Collectors.joining("|", "(?:", "|"))
            + vocabulary.regex("setting", "name")
            + ")"
            + Wording.END;
    // A name may be followed by its abbreviation and its unit, as in "echo time [TE] (ms)".
    String alias = "(?: ?[(\\[]" + any + "(?:/" + any + ")*[)\\]]| " + any + "(?= ?=))?+";
    String unit = "(?:,? ?[(\\[]?(?:in )?(?<unit>" + amounts.anyUnitRegex() + ")[)\\]]?)?";
    name = Wording.compile(Wording.START + any + alias + unit);
    link =
        Wording.compile(
            "(?: ?" + vocabulary.regex("cue", "link") + Wording.END + "){0,6}[ )\\]]{0,2}");
    amount = Wording.compile(amounts.anyRegex() + "|min(?:imum)?(?: full)?|shortest");
    bareNumber = Wording.compile(amounts.anyRegex() + "(?<=\\d)(?=[ /]|$)");
    amountBefore = Wording.compile(amounts.anyRegex() + "[ -]$");
  }

  List<Reading> read(String text) {
    List<Reading> readings = new ArrayList<>();
    Matcher first = name.matcher(text);
    int done = 0;
    while (done < text.length() && first.find(done)) {
      int start = first.start();
      List<Matcher> group = list(name, JOIN, text, start);
      int end = group.get(group.size() - 1).end();
      Matcher linked = at(link, text, end);
      int after = linked.lookingAt() ? linked.end() : end;
      List<Matcher> values = list(amount, JOIN, text, after);
      List<Matcher> row = list(bareNumber, SPACE, text, after);
      Matcher before = amountBefore.matcher(text).useTransparentBounds(true).region(done, start);
      // In "5 ms TR, 2 ms TE" the number after the comma is the next name's.
      if ((values.isEmpty() || text.startsWith(",", first.end()))
          && before.find()
          && before.group("unit") != null) {
        reading(
                item(text, first),
                Amounts.number(before),
                before.group("unit"),
                before.start(),
                first.end())
            .ifPresent(readings::add);
        done = first.end();
      } else if (group.size() == 1 && row.size() > 1) {
        // A table that has lost its columns gives one number for each scan, and none is sure.
        Matcher named = group.get(0);
        for (Matcher cell : row) {
          double number = Amounts.number(cell);
          Optional<Item> item = item(text, named);
          (named.group("unit") == null
                  ? item.map(known -> new Reading(known, number, false, 0, start, cell.end()))
                  : reading(item, number, named.group("unit"), start, cell.end()))
              .map(Reading::unsure)
              .ifPresent(readings::add);
        }
        done = row.get(row.size() - 1).end();
      } else {
        done = values.isEmpty() ? end : pair(text, group, values, readings);
      }
    }
    return readings;
  }

  /** Pairs each name with the value in its place, and tells where the last value ends. */
  private int pair(String text, List<Matcher> group, List<Matcher> values, List<Reading> readings) {
    int paired = Math.min(group.size(), values.size());
    for (int i = 0; i < paired; i++) {
      Matcher value = values.get(i);
      if (value.group("number") == null
          || values.size() < group.size()
          || (value.group("unit") == null && at(OTHER_UNIT, text, value.end()).lookingAt())
          || (group.size() == 1 && isListOfAngles(values))) {
        continue;
      }
      // A unit may be written once for a list: after its last number, or after the names.
      List<Matcher> sources = new ArrayList<>(List.of(value));
      if (value.group("unit") == null) {
        sources.add(group.get(i));
        if (group.size() > 1 || !text.startsWith(", ", value.end())) {
          sources.addAll(values.subList(i, values.size()));
        }
        sources.addAll(group);
      }
      Optional<Item> named = item(text, group.get(i));
      double number = Amounts.number(value);
      int start = group.get(0).start();
      sources.stream()
          .filter(source -> source.group("unit") != null)
          .flatMap(
              source -> reading(named, number, source.group("unit"), start, value.end()).stream())
          .findFirst()
          .or(
              () ->
                  named
                      .filter(item -> value.group("unit") == null)
                      .map(item -> new Reading(item, number, false, 0, start, value.end())))
          .ifPresent(readings::add);
    }
    return values.get(paired - 1).end();
  }

  /** Several flip angles are those of a T1 measurement. */
  private boolean isListOfAngles(List<Matcher> values) {
    return values.stream()
        .skip(1)
        .map(value -> value.group("unit"))
        .anyMatch(unit -> unit != null && amounts.value(Item.FLIP_ANGLE, 1, unit).isPresent());
  }

  private Optional<Reading> reading(
      Optional<Item> named, double number, String unit, int start, int end) {
    return named.flatMap(
        item ->
            amounts
                .value(item, number, unit)
                .map(value -> new Reading(item, value, true, 0, start, end)));
  }

  private Optional<Item> item(String text, Matcher named) {
    // Some names are known only by what stands around them, so they are matched in place.
    return names.entrySet().stream()
        .filter(entry -> at(entry.getValue(), text, named.start()).lookingAt())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The matches of a pattern that follow one another from an offset, joined as a list is. */
  private static List<Matcher> list(Pattern pattern, Pattern join, String text, int from) {
    List<Matcher> found = new ArrayList<>();
    Matcher next = at(pattern, text, from);
    while (next.lookingAt()) {
      found.add(next);
      Matcher joined = at(join, text, next.end());
      if (!joined.lookingAt()) {
        break;
      }
      next = at(pattern, text, joined.end());
    }
    return found;
  }

  private static Matcher at(Pattern pattern, String text, int offset) {
    return pattern.matcher(text).useTransparentBounds(true).region(offset, text.length());
  }
}

package org.perfusionlexicon.audit.prose;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.perfusionlexicon.audit.checklist.Item;

/** Reads numbers with their units, as papers write them. Of a range, the first number is read. */
final class Amounts {
  private static final String DIGITS =
      "(?:[1-9]\\d?,\\d00(?!\\d)|0,\\d{1,4}|(?<!,)\\d{1,2},\\d(?![\\d,.])|\\d{1,6}(?:\\.\\d{1,6})?|\\.\\d{1,6})(?!\\d)";
  private static final String NUMBER = "(?<![\\d.\\p{L}])(?<number>" + DIGITS + ")";
  private static final String SPREAD = "(?: ?(?:-|- ?to|to|±|\\+/-) ?" + DIGITS + ")?";

  private final List<Term> units;

  Amounts(Vocabulary vocabulary) {
    units = vocabulary.terms("unit");
  }

  /** An amount of an item, with the groups that {@link #value} reads. */
  String regex(Item item, boolean needsUnit) {
    return amount(unitRegex(item), needsUnit);
  }

  /** An amount in any unit or none, with the groups that {@link #value} reads. */
  String anyRegex() {
    return amount(anyUnitRegex(), false);
  }

  /** The spellings of an item's units. */
  String unitRegex(Item item) {
    return either(units.stream().filter(unit -> measures(unit, item)).toList());
  }

  /** The spellings of all units. */
  String anyUnitRegex() {
    return either(units);
  }

  private static String amount(String unit, boolean needsUnit) {
    return NUMBER
        + SPREAD
        + "(?:[ -]?(?<unit>"
        + unit
        + ")(?:(?<=min) (?<seconds>\\d\\d?) ?s(?:ec)?\\b)?)"
        + (needsUnit ? "" : "?+");
  }

  private static String either(List<Term> units) {
    return units.stream().map(Term::regex).collect(Collectors.joining("|", "(?:", ")"))
        + Wording.END;
  }

  /** The number of a match, in whatever unit it has. */
  static double number(Matcher amount) {
    String digits = amount.group("number");
    double seconds =
        amount.group("seconds") == null ? 0 : Integer.parseInt(amount.group("seconds"));
    return Double.parseDouble(digits.replace(",", digits.matches("[1-9]\\d?,\\d00") ? "" : "."))
        + seconds / 60;
  }

  /** A number in the item's own unit; none if the unit is not one of that item. */
  Optional<Double> value(Item item, double number, String unit) {
    return units.stream()
        .filter(term -> measures(term, item) && term.words().matcher(unit + ",").lookingAt())
        .findFirst()
        .map(term -> Double.parseDouble(term.meaning().replaceFirst(" .*", "")))
        .map(factor -> number * factor * (item.unit().equals("ms") ? 1000 : 1));
  }

  private static boolean measures(Term unit, Item item) {
    String base = item.unit().isEmpty() ? "fraction" : item.unit().replace("ms", "s");
    return unit.meaning().endsWith(" " + base);
  }
}

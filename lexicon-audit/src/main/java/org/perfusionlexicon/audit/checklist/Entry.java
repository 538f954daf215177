package org.perfusionlexicon.audit.checklist;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.Catalogue;

/**
 * What a description says of one item.
 *
 * @param codes those of the methods that were used; none for a number
 * @param value in the item's unit
 * @param line where it is said; 0 if there is no such line
 * @param quote the words that it comes from; for an item that is not found, those that deny it
 */
public record Entry(Item item, List<String> codes, OptionalDouble value, int line, String quote) {
  private static final MathContext DIGITS = new MathContext(6);

  /** Nothing is said of the item. */
  public static Entry absent(Item item) {
    return ofCodes(item, List.of(), 0, "");
  }

  /**
   * Methods were used. Their parent process is kept only if no method is named, and a code that the
   * lexicon prints twice needs no suffix within its item.
   */
  public static Entry ofCodes(Item item, List<String> codes, int line, String quote) {
    boolean named = codes.stream().anyMatch(Entry::namesAMethod);
    return new Entry(
        item,
        codes.stream()
            .map(code -> code.replaceFirst("(?<!999)/conversion$", ""))
            .filter(code -> !named || !code.equals(item.code()))
            .distinct()
            .sorted(
                Comparator.comparing((String code) -> !namesAMethod(code))
                    .thenComparing(code -> code))
            .toList(),
        OptionalDouble.empty(),
        line,
        quote);
  }

  /** Whether a code is an item's method, rather than its parent process or a detail of it. */
  public static boolean namesAMethod(String code) {
    return code.matches("(P\\.[A-Z]{2}2|G\\.OP1|G\\.DE2|M\\.IC1)\\..*");
  }

  /** A value is stated. It is kept to six digits, so that a change of unit leaves no trace. */
  public static Entry ofValue(Item item, double value, int line, String quote) {
    return new Entry(
        item, List.of(), OptionalDouble.of(Double.parseDouble(number(value))), line, quote);
  }

  /** A finite number, to six digits and without an exponent. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Whether the item is reported. */
  public boolean found() {
    return !codes.isEmpty() || value.isPresent();
  }

  /** Whether the text says that this was not done or not known. */
  public boolean isDenied() {
    return !found() && !quote.isEmpty();
  }

  /** The value with its unit, or the codes with their names, or "not found". */
  public String answer() {
    if (value.isPresent()) {
      return (number(value.getAsDouble()) + " " + item.unit()).strip();
    }
    return found()
        ? codes.stream().map(this::named).collect(Collectors.joining(", "))
        : "not found";
  }

  private String named(String code) {
    if (code.equals(item.code())) {
      return code + " (no method named)";
    }
    return code.contains(".999/")
        ? code
        : code
            + Catalogue.find(code + "/conversion")
                .filter(entry -> code.startsWith("P.SC"))
                .or(() -> Catalogue.find(code))
                .map(entry -> " (" + entry.name() + ")")
                .orElse("");
  }
}

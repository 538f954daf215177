package org.perfusionlexicon.api;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.spelling.Spelling;

/**
 * A Q-code with its compartment, such as {@code Q.IC1.001.a,p}.
 *
 * @param code the code alone; one outside the lexicon is {@code Q.<group>.999/<name>}
 * @param compartment the suffix, or empty
 * @param unit the unit results leave in; unstated where the lexicon says that it varies
 */
public record Quantity(String code, String compartment, String name, Unit unit) {
  private static final Pattern FORM =
      Pattern.compile("(Q\\.\\w+\\.\\d{3}(?:/[\\w-]+)?)(?:\\.\\[?([^\\[\\]]+)]?)?");
  private static final Pattern COMPARTMENT =
      Pattern.compile("[tacvbpei]|[acv],[bp]|be|ei|[bpei]->[bpei]");

  /**
   * Reads a code, with its compartment bare or in brackets.
   *
   * @throws InputException if the lexicon has no such quantity or compartment
   */
  public static Quantity of(String text) {
    Matcher match = FORM.matcher(text.strip());
    Optional<Catalogue.Entry> found =
        match.matches() ? Catalogue.find(match.group(1)) : Optional.empty();
    Catalogue.Entry entry =
        found.orElseThrow(
            () ->
                new InputException(
                    "'"
                        + text
                        + "' is not a quantity of the lexicon. "
                        + Spelling.mend(
                            text,
                            Catalogue.entries().stream()
                                .map(Catalogue.Entry::code)
                                .filter(c -> c.startsWith("Q"))
                                .toList())
                        + "."));
    Quantity quantity =
        new Quantity(
            Catalogue.canonical(match.group(1)), "", entry.name(), Unit.parse(entry.unit()));
    return match.group(2) == null ? quantity : quantity.in(match.group(2));
  }

  /**
   * A quantity outside the lexicon, under this 999 code: {@code unlisted("Tmax", "Time to maximum",
   * "s")}.
   */
  public Quantity unlisted(String key, String fullName, String ownUnit) {
    if (!code.endsWith(".999")) {
      throw new IllegalArgumentException(code + " is not a 999 code");
    }
    return new Quantity(code + "/" + key, "", fullName, Unit.parse(ownUnit));
  }

  /** This quantity in a compartment, such as {@code "a,p"} for arterial plasma. */
  public Quantity in(String suffix) {
    String plain = suffix.replace(" ", "").replace("→", "->");
    String known = plain.equals("ep") || plain.equals("e->b") ? "e->p" : plain;
    if (!known.isEmpty() && !COMPARTMENT.matcher(known).matches()) {
      throw new InputException(
          "'"
              + suffix
              + "' is not a compartment. Use t, a, c, v, b, p, e, i, be, ei, e->p, or a pair such"
              + " as a,b or a,p.");
    }
    return new Quantity(code, known, name, unit);
  }

  /** Whether the two share a code, and one compartment is the other or narrows it. */
  public boolean matches(Quantity other) {
    return code.equals(other.code)
        && (narrows(compartment, other.compartment) || narrows(other.compartment, compartment));
  }

  private static boolean narrows(String narrow, String wide) {
    return wide.isEmpty()
        || narrow.equals(wide)
        || narrow.startsWith(wide + ",")
        || narrow.endsWith("," + wide);
  }

  /** The code with its compartment. */
  @Override
  public String toString() {
    return compartment.isEmpty() ? code : code + "." + compartment;
  }
}

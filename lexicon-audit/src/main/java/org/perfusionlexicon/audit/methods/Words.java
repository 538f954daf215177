package org.perfusionlexicon.audit.methods;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;

/** Names, numbers and lists as they stand in a sentence. */
public final class Words {
  private static final int MOST_NUMBERS = 12;
  private static final MathContext DIGITS = new MathContext(10);
  private static final Pattern PROPER =
      Pattern.compile(
          "(Tofts|Patlak|Parker|Georgiou|Weinmann|Fermi|Dirac|Volterra|Tikhonov|Akaike|Jacobian|Hessian|Cramer|Levenberg|Gauss|Boxerman)\\b.*|.[^"
              + " a-z].*|\\S*[A-Z]\\S*[A-Z].*|\\S+'s\\b.*");

  private Words() {}

  /** "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** A name of the lexicon, without its capitals and marks. */
  public static String inSentence(String name) {
    String plain =
        name.replaceAll("(?<=\\b\\w)[_^]", "")
            .replaceFirst("^Calculate ", "")
            .replaceFirst(" mode$", " model")
            .replace(" (sample)", "");
    return Arrays.stream(plain.split(" ", -1))
        .map(
            word ->
                word.matches("[A-Z][a-z]+(-[A-Z][a-z]+)") && word.startsWith("Standard")
                    ? word.toLowerCase(Locale.ROOT)
                    : word)
        .map(
            word ->
                word.isEmpty() || PROPER.matcher(word).matches() || word.length() == 1
                    ? word
                    : word.substring(0, 1).toLowerCase(Locale.ROOT) + word.substring(1))
        .collect(Collectors.joining(" "));
  }

  /** The name of a method. One outside the lexicon keeps any capital after its first. */
  static String name(Signature signature) {
    String name = signature.name();
    int space = name.indexOf(' ');
    return !signature.isUnlisted()
        ? inSentence(name)
        : space < 0
            ? inSentence(name)
            : inSentence(name.substring(0, space)) + name.substring(space);
  }

  static String capitalized(String text) {
    // A symbol such as kep keeps its case.
    return text.matches("(?s)(the|an?) .*")
        ? text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1)
        : text;
  }

  static String uncapitalized(String sentence) {
    return sentence.matches("(?s)[A-Z][a-z]* .*")
        ? sentence.substring(0, 1).toLowerCase(Locale.ROOT) + sentence.substring(1)
        : sentence;
  }

  /** What a port is for, in a few words. */
  public static String label(Signature signature, In<?> port) {
    String code = port.quantity().code();
    // The quantity's name would not tell such ports apart, as of a tissue and of its reference.
    if (!code.contains(".999")
        && signature.inputs().stream()
                .filter(other -> other.quantity().equals(port.quantity()))
                .count()
            > 1) {
      return port.name();
    }
    if (port.quantity().matches(Q.FLIP_ANGLE)) {
      return "flip angle";
    }
    if (port.name().matches("T[RE]\\d?|B1")
        || (port.role() == In.Role.PARAMETER && port.fallback().isEmpty())) {
      return port.name().replaceFirst("(?<=\\d)star$", "*");
    }
    if (code.contains(".999")) {
      // What a number is relative to stays, since without it the number would mislead.
      String own =
          port.description()
              .replaceFirst("[;:].*|^whether .*", "")
              .replaceFirst(", ((?:as a|relative|in) .*)", " ($1)")
              .replaceFirst(",[^)]*$", "");
      return !own.isEmpty()
          ? own
          : code.contains("/") ? inSentence(port.quantity().name()) : port.name();
    }
    return inSentence(port.quantity().name());
  }

  /** A value with its unit. A long list is summarized. */
  public static String value(Value value) {
    if (value instanceof Parameters named) {
      return list(
          IntStream.range(0, named.names().size())
              .mapToObj(i -> named.names().get(i) + " = " + value(named.values().get(i)))
              .toList());
    }
    if (value instanceof Text text) {
      return text.text();
    }
    if (value instanceof Curve curve) {
      return "a curve of " + curve.size() + " points";
    }
    if (value instanceof Samples samples) {
      List<String> numbers =
          Arrays.stream(samples.toArray()).mapToObj(x -> number(x, samples.unit())).toList();
      return (numbers.size() <= MOST_NUMBERS
              ? list(numbers)
              : numbers.size()
                  + " values from "
                  + number(Arrays.stream(samples.toArray()).min().orElseThrow(), samples.unit())
                  + " to "
                  + number(Arrays.stream(samples.toArray()).max().orElseThrow(), samples.unit()))
          + unit(samples.unit());
    }
    return value instanceof Matrix
        ? (value.toString().length() < 80 ? value.toString() : "a matrix")
        : "a supplied map";
  }

  static String number(double coherent, Unit unit) {
    double number = unit.fromCoherent(coherent);
    return Unit.ONE.formatNumber(
        Double.isFinite(number) ? BigDecimal.valueOf(number).round(DIGITS).doubleValue() : number);
  }

  /** The unit as it follows a number, with its space. */
  static String unit(Unit unit) {
    String symbol = unit.toString();
    return symbol.isEmpty() || symbol.equals("1")
        ? ""
        : symbol.equals("deg") ? "°" : " " + symbol.replaceFirst("^1/", "/").replace('*', '·');
  }
}

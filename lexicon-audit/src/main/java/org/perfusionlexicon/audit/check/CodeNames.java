package org.perfusionlexicon.audit.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.Signature;

/** Tells which entries a label names, whatever its case, spelling and filler words. */
final class CodeNames {
  /** A code of today or of a draft, with any name and compartment. */
  static final Pattern CODE =
      Pattern.compile(
          "(?<![\\w.])[QMPG]\\.[A-Z]{1,3}\\d?\\.\\d{3}(?!\\d)(?:(?<=999|SC\\d\\.\\d{3})(?:/[A-Za-z][\\w-]+)+)?(?:\\.\\[[^\\]\\s]{1,8}]|\\.(?:[acv],[bp]|[bpei]->[bpei]|be|ei|[tacvbpei])\\b)?");

  private static final Set<String> FILLERS =
      Set.of("the", "model", "method", "algorithm", "calculate");
  // What the lexicon's own example, and papers, call some entries.
  private static final Map<String, String> ALIASES =
      Map.ofEntries(
          Map.entry("M.IC1.004", "standard Tofts"),
          Map.entry("M.IC1.005", "extended Tofts,modified Tofts,extended Kety"),
          Map.entry("M.IC1.006", "Patlak"),
          Map.entry("M.IC1.007", "compartmental tissue uptake model"),
          Map.entry("M.IC2.001", "Parker"),
          Map.entry("M.SM2.002", "spoiled gradient echo model"),
          Map.entry(
              "P.AE2.001",
              "population AIF,population averaged AIF,population arterial input function"),
          Map.entry("Q.OP1.004", "cost function value"),
          Map.entry("Q.OP1.005", "cost function value at optimum"),
          Map.entry("Q.SE1.003", "binary tissue mask"),
          Map.entry("Q.MS1.007", "flip angle"),
          Map.entry(
              "Q.OP1.006",
              "initial values,starting values,start values,initial guess,initial estimates,initial"
                  + " parameters"),
          Map.entry("Q.OP1.007", "lower bounds"),
          Map.entry("Q.OP1.008", "upper bounds"),
          Map.entry("Q.PH1.002", "plasma flow"));

  private static final Map<String, List<Catalogue.Entry>> BY_NAME = index();

  private CodeNames() {}

  private static Map<String, List<Catalogue.Entry>> index() {
    Map<String, List<Catalogue.Entry>> index = new HashMap<>();
    for (Catalogue.Entry entry : Catalogue.entries()) {
      names(entry).stream()
          .map(CodeNames::key)
          .filter(key -> !key.isEmpty() && !entry.code().contains(".999"))
          .distinct()
          .forEach(key -> index.computeIfAbsent(key, any -> new ArrayList<>()).add(entry));
    }
    return Map.copyOf(index);
  }

  /** An entry's name, other names and, for a method, its abbreviation. */
  static List<String> names(Catalogue.Entry entry) {
    String others =
        entry.alternativeNames()
            + ","
            + ALIASES.getOrDefault(entry.code(), "")
            + (entry.code().startsWith("Q") || entry.notation().length() < 2
                ? ""
                : "," + entry.notation());
    return Stream.concat(Stream.of(entry.name()), Arrays.stream(others.split(",", -1)))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** The words of a text in lower case, singular and American spelling. */
  static List<String> words(String text) {
    return Pattern.compile("[\\p{L}\\d*]+")
        .matcher(
            text.toLowerCase(Locale.ROOT).replaceAll("[_^]", "").replace("nonlinear", "non linear"))
        .results()
        .map(
            word ->
                word.group()
                    .replace("haema", "hema")
                    .replace("isation", "ization")
                    .replaceFirst("(?<=...)s$", ""))
        .toList();
  }

  static String key(String label) {
    return words(label).stream()
        .filter(word -> !FILLERS.contains(word))
        .collect(Collectors.joining(" "));
  }

  /** The entries that a whole label names. */
  static List<Catalogue.Entry> called(String label) {
    return BY_NAME.getOrDefault(key(label), List.of());
  }

  /** A code without its compartment. */
  static String bare(String written) {
    return written.strip().replaceFirst("(?<=\\d{3})((?:/[\\w-]+)*)\\.[\\[a-z].*", "$1");
  }

  static List<Catalogue.Entry> entries(String code) {
    return Catalogue.find(code)
        .map(List::of)
        .orElseGet(
            () ->
                Catalogue.entries().stream()
                    .filter(
                        entry ->
                            entry.code().startsWith(code.replaceFirst("(?<=999)/.*", "") + "/"))
                    .toList());
  }

  static String of(Catalogue.Entry entry) {
    return entry.code() + " (" + entry.name() + ")";
  }

  static String of(Signature signature) {
    return signature.code() + " (" + signature.name() + ")";
  }
}

package org.perfusionlexicon.audit.check;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.support.Place;

/**
 * Holds a text against what the lexicon asks to be reported of each method that it cites by code,
 * beyond the items of the checklist.
 */
final class ProseCompleteness {
  // A truncated SVD has no code, and no regularization method or parameter to name.
  private static final Pattern TRUNCATION = Pattern.compile("(?i)truncat|threshold|oscillation");
  // Other words in which papers report a quantity.
  private static final Map<String, String> REPORTED_AS =
      Map.of(
          "Q.OP1.006",
          "(?i)initiali[sz]ed|(initial|start(ing)?)\\s+(\\w+\\s+)?(value|guess|estimate|point)",
          "Q.OP1.007",
          "(?i)\\bbound(s|ed)\\b|constrain",
          "Q.OP1.008",
          "(?i)\\bbound(s|ed)\\b|constrain",
          "Q.OP1.010",
          "(?i)iterations",
          "Q.OP1.011",
          "(?i)tolerance|converge",
          "Q.SE1.002",
          "(?i)\\b(ROI|mask|region)");

  /** A code as the text wrote it, and where it first stands. */
  record Mention(String written, Place place) {}

  private final String text;
  private final String words;
  private final Map<String, Mention> methods;
  private final Map<String, Mention> quantities;
  private final Findings findings;

  ProseCompleteness(
      String text,
      Map<String, Mention> methods,
      Map<String, Mention> quantities,
      Findings findings) {
    this.text = text;
    this.words = " " + String.join(" ", CodeNames.words(text)) + " ";
    this.methods = methods;
    this.quantities = quantities;
    this.findings = findings;
  }

  void check() {
    methods.forEach(
        (code, mention) ->
            findings
                .requirements()
                .signature(code)
                .ifPresent(signature -> method(signature, mention)));
    plasma();
  }

  private void method(Signature signature, Mention mention) {
    if (signature.isManual()) {
      findings.remark(signature, mention.written(), mention.place());
    }
    for (Port port : signature.ports()) {
      boolean required =
          Requirements.isRequired(signature, port) && !isAskedElsewhere(signature, port);
      // A method that is defined by one model, as variable flip angle is, has named it.
      if (port instanceof MethodPort<?> wanted
          && required
          && wanted
              .fallback()
              .filter(wanted.groups()::contains)
              .filter(code -> wanted.groups().size() <= 2)
              .isEmpty()) {
        boolean found =
            methods.keySet().stream()
                    .anyMatch(
                        code ->
                            wanted.groups().contains("G.MI1")
                                ? findings.requirements().serves(wanted, code)
                                    && code.startsWith("G")
                                : Requirements.takes(wanted, code))
                || (signature.code().startsWith("G.DE2")
                    && !wanted.groups().contains("G.DI1")
                    && TRUNCATION.matcher(text).find())
                || wanted.groups().stream().anyMatch(group -> group.matches("P\\.(SE|EC)1"));
        item(
            String.join(" ", wanted.groups()),
            found,
            mention,
            CodeNames.of(signature)
                + " is used, but its "
                + port.name()
                + " is not named. Name a method of "
                + String.join(" or ", wanted.groups())
                + ".");
      } else if (port instanceof In<?> in && required && !Requirements.isComputed(in)) {
        item(
            in.quantity().toString(),
            isReported(in),
            mention,
            CodeNames.of(signature)
                + " is used, but "
                + in.quantity()
                + " ("
                + in.quantity().name()
                + ") is not reported. State it.");
      } else if (port instanceof In<?> in && Requirements.isOption(in) && !isReported(in)) {
        findings.add(
            Rule.OPTION_UNREPORTED,
            mention.place(),
            mention.written(),
            in.quantity()
                + " ("
                + in.quantity().name()
                + ") is not reported for "
                + signature.code()
                + ". State it, if one was set.");
      }
    }
  }

  /**
   * Whether the checklist asks for a port. A kinetic model's parameters are not asked for at all,
   * since they are results.
   */
  private static boolean isAskedElsewhere(Signature signature, Port port) {
    if (port instanceof MethodPort<?> wanted) {
      return wanted.groups().contains("G.OP2")
          || Item.methods().stream()
              .anyMatch(
                  item -> item.code().equals(signature.code().replaceFirst("/conversion$", "")));
    }
    return port instanceof In<?> in
        && (in.quantity().code().matches("Q\\.(IC1\\.001|EL1\\.002)")
            || (signature.code().startsWith("M.IC") && in.role() == In.Role.PARAMETER)
            || Item.numbers().stream().anyMatch(item -> item.code().equals(in.quantity().code())));
  }

  private void item(String key, boolean reported, Mention mention, String message) {
    findings.count(key, reported);
    if (!reported) {
      findings.add(Rule.UNREPORTED, mention.place(), mention.written(), message);
    }
  }

  private boolean isReported(In<?> port) {
    Quantity quantity = port.quantity();
    Catalogue.Entry entry = Catalogue.find(quantity.code()).orElseThrow();
    String symbol =
        port.name().length() > 1
                && port.name().length() < 7
                && port.name().matches(".*[A-Z\\d].*|v.|kep")
            ? "\\b" + port.name().charAt(0) + "[_^]?(?i:" + port.name().substring(1) + ")\\b"
            : "(?!)";
    return quantities.keySet().stream()
            .anyMatch(
                code ->
                    code.startsWith(quantity.code())
                        && (code.endsWith(".")
                            || quantity.compartment().isEmpty()
                            || code.startsWith(
                                quantity.code() + "." + quantity.compartment().charAt(0))))
        || CodeNames.names(entry).stream()
            .anyMatch(name -> words.contains(" " + String.join(" ", CodeNames.words(name)) + " "))
        || Pattern.compile(symbol).matcher(text).find()
        || Pattern.compile(REPORTED_AS.getOrDefault(quantity.code(), "(?!)")).matcher(text).find();
  }

  /** A kinetic model needs plasma, and a measured AIF is of blood. */
  private void plasma() {
    Optional<Mention> model =
        methods.entrySet().stream()
            .filter(method -> method.getKey().startsWith("M.IC1"))
            .map(Map.Entry::getValue)
            .findFirst();
    boolean converted =
        words.contains(" hematocrit ")
            || words.contains(" hct ")
            || methods.containsKey("M.ID1.005")
            || quantities.keySet().stream().anyMatch(code -> code.startsWith("Q.PH1.012"));
    boolean plasma = quantities.containsKey("Q.IC1.001.a,p");
    Mention blood = quantities.get("Q.IC1.001.a,b");
    if (model.isPresent() && blood != null && !converted && !plasma) {
      findings.add(
          Rule.BLOOD_FOR_PLASMA,
          blood.place(),
          blood.written(),
          "the AIF is of blood, but "
              + model.get().written()
              + " needs plasma. State the conversion (M.ID1.005) and the haematocrit.");
    }
  }
}

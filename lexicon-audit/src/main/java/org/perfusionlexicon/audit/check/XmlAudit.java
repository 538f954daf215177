package org.perfusionlexicon.audit.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.audit.xml.Element;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.spelling.Spelling;

/**
 * Audits each element of CAPLEX XML on its own: code, name, unit and type. The format's schema is
 * not used, since it refuses many correct files and passes many wrong ones.
 */
final class XmlAudit {
  private static final List<String> TAGS =
      List.of("Process", "Model", "InputQuantity", "OutputQuantity", "SetEqual");
  private static final Pattern TERM =
      Pattern.compile("([\\p{L}\\d*_{},^]{1,40})\\s?\\(([^(),]{1,30}),\\s*$");

  private final String source;
  private final Findings findings;
  private final Map<Element, Catalogue.Entry> meanings = new HashMap<>();

  private XmlAudit(String source, Findings findings) {
    this.source = source;
    this.findings = findings;
  }

  static AuditReport of(Element root, String source, Findings findings) {
    if (!root.name().equals("Pipeline") || root.children().isEmpty()) {
      findings.add(
          Rule.SYNTAX,
          new Place(source, root.line()),
          "",
          "this is not a CAPLEX pipeline. Write a 'Pipeline' element that holds 'Process'"
              + " elements.");
      return findings.audit("");
    }
    XmlAudit audit = new XmlAudit(source, findings);
    root.children().forEach(child -> audit.element(child, false));
    new XmlFlow(source, findings, audit.meanings).check(root);
    return findings.audit("");
  }

  private void element(Element element, boolean withinMethod) {
    Place place = new Place(source, element.line("code"));
    if (!TAGS.contains(element.name())) {
      findings.add(
          Rule.UNKNOWN_NAME,
          place,
          "",
          "'"
              + element.name()
              + "' is not an element of CAPLEX XML. "
              + Spelling.mend(element.name(), TAGS)
              + ".");
    } else if (element.name().equals("SetEqual")) {
      equation(element);
    } else if (element.get("code").isEmpty()) {
      findings.add(
          Rule.SYNTAX,
          place,
          "",
          "this " + element.name() + " has no code. Add one; 'lexicon list' shows them.");
    } else {
      meaning(element, place).ifPresent(entry -> coded(element, entry, place, withinMethod));
    }
    element.children().forEach(child -> element(child, true));
  }

  /** The entry that an element stands for: where code and name disagree, the name's. */
  private Optional<Catalogue.Entry> meaning(Element element, Place place) {
    String written = element.get("code");
    String label = element.get("value");
    List<Catalogue.Entry> own = findings.code(written, label, place);
    List<Catalogue.Entry> named =
        CodeNames.called(label).stream()
            .filter(entry -> entry.code().startsWith("Q") == written.startsWith("Q"))
            .toList();
    if (own.isEmpty() || written.contains(".999")) {
      return own.stream().findFirst();
    }
    Optional<Catalogue.Entry> agreed = own.stream().filter(named::contains).findFirst();
    if (agreed.isEmpty() && !named.isEmpty() && !written.matches("Q\\.GE1\\.00[12]")) {
      findings.mislabelled(written, own.get(0), label, named.get(0), place);
      return named.stream().findFirst();
    }
    if (agreed.isEmpty() && own.size() > 1) {
      findings.add(
          Rule.UNKNOWN_CODE,
          place,
          written,
          written
              + " is printed twice. Name it '"
              + own.get(0).name()
              + "' or '"
              + own.get(1).name()
              + "'.");
      return Optional.empty();
    }
    Catalogue.Entry entry = agreed.orElse(own.get(0));
    if (!label.equalsIgnoreCase(entry.name())) {
      findings.add(
          Rule.OTHER_NAME,
          new Place(source, element.line("value")),
          written,
          "'"
              + label
              + "' is not the lexicon's name for "
              + entry.code()
              + ". Write '"
              + entry.name()
              + "'.");
    }
    return Optional.of(entry);
  }

  private void coded(Element element, Catalogue.Entry entry, Place place, boolean withinMethod) {
    String written = element.get("code");
    String sections =
        element.name().equals("Process") ? "PG" : element.name().equals("Model") ? "M" : "Q";
    if (sections.indexOf(entry.code().charAt(0)) < 0
        && !(entry.code().equals("M.GF1.001") && element.name().equals("Process"))) {
      findings.add(
          Rule.WRONG_METHOD,
          place,
          written,
          CodeNames.of(entry)
              + " cannot be a '"
              + element.name()
              + "'. Change the element or the code.");
      return;
    }
    meanings.put(element, entry);
    if (!sections.equals("Q")) {
      findings
          .requirements()
          .signature(entry.code())
          .ifPresent(signature -> findings.remark(signature, written, place));
      if (written.contains(".999")) {
        boolean installed =
            findings
                .requirements()
                .signature(written)
                .filter(signature -> !signature.reference().isBlank())
                .isPresent();
        // An export gives the method's full code, then its reference.
        boolean cited =
            Findings.isCited(element.get("instance") + " " + element.get("value"))
                || element.get("instance").matches("\\S+\\.999/\\S+: .+");
        findings.unlisted(
            written, element.get("value"), installed || cited, "Cite one in its 'instance'", place);
      }
      return;
    }
    if (written.contains(".999") && !withinMethod) {
      findings.unlisted(
          written,
          element.get("value"),
          Findings.isCited(element.get("instance")),
          "Cite one in its 'instance'",
          place);
    } else if (written.contains(".999") && CodeNames.words(element.get("value")).size() > 1) {
      findings.covered(written, element.get("value"), place);
    }
    findings.unit(written, entry, element.get("unit"), new Place(source, element.line("unit")));
    String subscript = element.get("subscript").replaceFirst(" *\\(.*", "");
    String suffix = XmlFlow.suffix(written);
    if (!subscript.isEmpty() && !suffix.isEmpty() && !subscript.equals(suffix)) {
      findings.add(
          Rule.LABEL_MISMATCH,
          place,
          written,
          written + " has the subscript '" + subscript + "'. Make the two agree.");
    }
    String type = element.get("type");
    if (!type.isEmpty()
        && !type.matches(
            element.name().equals("OutputQuantity") ? "Estimated" : "Static|Free|Estimated")) {
      findings.add(
          Rule.WRONG_TYPE,
          new Place(source, element.line("type")),
          written,
          "'"
              + type
              + "' cannot be the type of this "
              + element.name()
              + ". An input is Static or Free; an output is Estimated or has no type.");
    }
  }

  /**
   * An equation is free text, whose terms read {@code symbol (unit, code)}. It is not evaluated.
   */
  private void equation(Element element) {
    String text = element.text();
    Place place = new Place(source, element.line());
    Matcher code = CodeNames.CODE.matcher(text);
    while (code.find()) {
      String written = code.group();
      List<Catalogue.Entry> own = findings.code(written, "", place);
      Matcher term = TERM.matcher(text).region(Math.max(0, code.start() - 80), code.start());
      if (own.size() == 1 && written.startsWith("Q") && !written.contains(".999") && term.find()) {
        String symbol = term.group(1);
        List<Catalogue.Entry> named =
            Catalogue.entries().stream()
                .filter(entry -> entry.code().startsWith("Q") && isSymbolOf(entry, symbol))
                .toList();
        boolean wrong = named.size() == 1 && !named.contains(own.get(0)) && symbol.length() > 1;
        if (wrong) {
          findings.mislabelled(written, own.get(0), symbol, named.get(0), place);
        }
        findings.unit(written, wrong ? named.get(0) : own.get(0), term.group(2).strip(), place);
      }
    }
    if (text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum() != 0) {
      findings.add(
          Rule.UNBALANCED_EQUATION,
          place,
          "",
          "the brackets of this equation do not balance. Close each one.");
    }
  }

  private static boolean isSymbolOf(Catalogue.Entry entry, String symbol) {
    String notation =
        Pattern.quote(entry.notation().replaceAll("[_^{}*]", "").replaceFirst(",?j$", ""));
    return !entry.notation().isEmpty()
        && symbol
            .replaceAll("[_^{}*]", "")
            .matches(notation + (entry.hasCompartments() ? "(,?[tacvbpei]){0,2}" : ""));
  }
}

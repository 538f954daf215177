package org.perfusionlexicon.audit.xml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.perfusionlexicon.audit.methods.Tables;
import org.perfusionlexicon.engine.plan.Plan;

/**
 * The XML export, cut down to what the lexicon's own XML Schema allows.
 *
 * @param omitted what had to be left out, each with its code
 */
public record SchemaValidXml(String xml, List<String> omitted) {
  private static final Map<String, String> NAMES =
      Tables.rows(SchemaValidXml.class, "schema-names.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0), row -> row.get(1)));
  private static final Set<String> UNITS =
      Set.of("s", "1/s", "mL/min/mL", "mL/mL", "mM", "arbitrary", "unitless", "variable");
  private static final int MOST_CHILDREN = 100;

  /** Writes a plan. Every value stays, as {@code SetEqual} text, which the schema leaves free. */
  public static SchemaValidXml of(Plan plan) {
    Set<String> omitted = new LinkedHashSet<>();
    Element whole = XmlExport.tree(plan);
    Element kept = with(whole, whole.attributes(), children(whole, omitted));
    return new SchemaValidXml(XmlWriter.write(kept), List.copyOf(omitted));
  }

  private static List<Element> children(Element parent, Set<String> omitted) {
    List<Element> kept = new ArrayList<>();
    for (Element child : parent.children()) {
      boolean full = parent.name().equals("Process") && kept.size() == MOST_CHILDREN;
      Optional<Element> allowed = full ? Optional.empty() : allowed(child, omitted);
      allowed.ifPresentOrElse(kept::add, () -> omitted.add(omission(child)));
    }
    return kept;
  }

  private static Optional<Element> allowed(Element element, Set<String> omitted) {
    if (element.name().equals("SetEqual")) {
      return Optional.of(element);
    }
    String code = element.get("code");
    String name = NAMES.getOrDefault(code, NAMES.get(code.replaceFirst("\\.\\[.*", "")));
    // The forward model is known to the schema as a model, but not as a process.
    if (name == null || (element.name().equals("Process") && code.startsWith("M"))) {
      return Optional.empty();
    }
    Map<String, String> attributes = new LinkedHashMap<>(element.attributes());
    attributes.put("value", name);
    String unit = element.get("unit");
    if (!unit.isEmpty() && !UNITS.contains(unit)) {
      attributes.put("unit", "variable");
      attributes.merge("instance", "in " + unit, (before, added) -> before + ", " + added);
      omitted.add("the unit " + unit + ", which stands in 'instance' instead");
    }
    return Optional.of(with(element, attributes, children(element, omitted)));
  }

  private static String omission(Element element) {
    String within =
        element
            .tree()
            .skip(1)
            .filter(inner -> inner.name().matches("Process|Model"))
            .map(inner -> inner.get("code"))
            .distinct()
            .collect(Collectors.joining(", "));
    return element.get("code")
        + " ("
        + element.get("value")
        + ")"
        + (within.isEmpty() ? "" : ", with " + within + " inside it");
  }

  private static Element with(
      Element element, Map<String, String> attributes, List<Element> children) {
    return new Element(element.name(), element.line(), attributes, Map.of(), "", children);
  }
}

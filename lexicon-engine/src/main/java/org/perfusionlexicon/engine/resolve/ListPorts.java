package org.perfusionlexicon.engine.resolve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Problem;

/**
 * Spreads the list at a {@linkplain MethodPort#asList list port} over the ports of its items. The
 * list is written out, or as {@code {for: {NAME: LIST}, each: METHOD}}, which repeats the method
 * with each entry of the list in place of {@code $NAME}.
 */
record ListPorts(NameResolver resolver, ResolutionLog log) {
  /** Whether a port's name is that of an item of the method's list. */
  boolean namesItem(Doc method, String port) {
    return listPort(method).filter(list -> list.indexOfItem(port) >= 0).isPresent();
  }

  /** The method with its list, if it has one, given as {@code first}, {@code second} and so on. */
  Doc expand(Doc method) {
    MethodPort<?> port = listPort(method).orElse(null);
    Map<String, Doc> ports = new LinkedHashMap<>(method.entries());
    Doc list = port == null ? null : ports.remove(port.name());
    if (port == null || list == null) {
      return method;
    }
    List<Doc> items = items(list);
    for (int i = 0; i < items.size(); i++) {
      String name = port.item(i).name();
      if (ports.put(name, items.get(i)) != null) {
        log.fail(
            Problem.Rule.SYNTAX,
            list.place(),
            "",
            "'" + name + "' is given both by name and in '" + port.name() + "'. Keep one.");
      }
    }
    return new Doc(ports, method.place());
  }

  private Optional<MethodPort<?>> listPort(Doc method) {
    return method
        .get("process")
        .map(this::setting)
        .filter(code -> code.isText() && !code.text().isBlank())
        .stream()
        .flatMap(code -> resolver.registry().candidates(code.text()).stream())
        .flatMap(process -> process.signature().methods().stream())
        .filter(MethodPort::isList)
        .findFirst();
  }

  /** The setting that a reference stands for; anything else as it is. */
  Doc setting(Doc doc) {
    return NameResolver.isReference(doc)
            && resolver.reference(doc, new ResolutionLog()) instanceof Referent.Setting setting
        ? setting.doc()
        : doc;
  }

  private List<Doc> items(Doc list) {
    if (list.get("for").isEmpty() && list.get("each").isEmpty()) {
      return entries(list);
    }
    if (list.section("for").size() != 1 || !list.entries().keySet().equals(Set.of("for", "each"))) {
      log.fail(
          Problem.Rule.SYNTAX,
          list.place(),
          "",
          "a repeated method takes 'for' with one name, and 'each'. Write it like {for: {model:"
              + " [TM, ETM]}, each: ...}.");
      return List.of();
    }
    Map.Entry<String, Doc> variable = list.section("for").entrySet().iterator().next();
    Doc template = list.get("each").orElseThrow();
    return entries(variable.getValue()).stream()
        .map(entry -> substitute(template, "$" + variable.getKey(), entry))
        .toList();
  }

  private List<Doc> entries(Doc written) {
    if (NameResolver.isReference(written)) {
      resolver.reference(written, log);
    }
    return entriesOf(setting(written));
  }

  /** A list's entries. People also type them with no brackets, as in {@code TM,ETM}. */
  static List<Doc> entriesOf(Doc list) {
    return list.isText()
        ? Arrays.stream(list.text().split(",", -1))
            .map(entry -> new Doc(entry.strip(), list.place()))
            .toList()
        : list.items();
  }

  private static Doc substitute(Doc doc, String reference, Doc value) {
    if (doc.isList()) {
      return new Doc(
          doc.items().stream().map(item -> substitute(item, reference, value)).toList(),
          doc.place());
    }
    if (!doc.isMap()) {
      return doc.content().equals(reference) ? value : doc;
    }
    Map<String, Doc> entries = new LinkedHashMap<>(doc.entries());
    entries.replaceAll((key, inner) -> substitute(inner, reference, value));
    return new Doc(entries, doc.place());
  }
}

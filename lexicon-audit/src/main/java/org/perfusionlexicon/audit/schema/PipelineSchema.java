package org.perfusionlexicon.audit.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.document.Json;
import org.perfusionlexicon.engine.document.PipelineFile;

/**
 * The JSON Schema of a pipeline file, made from the installed signatures. Draft 7 is what editors
 * know best.
 */
public final class PipelineSchema {
  private static final Map<String, Object> REFERENCE =
      Collections.unmodifiableMap(map("type", "string", "pattern", "^\\$"));

  private final Registry registry;
  private final Map<String, Object> definitions = new TreeMap<>();

  private PipelineSchema(Registry registry) {
    this.registry = registry;
  }

  /** The schema, as JSON. */
  public static String of(Registry registry) {
    return Json.pretty(new PipelineSchema(registry).root());
  }

  private Map<String, Object> root() {
    List<Process> all = List.copyOf(registry.processes().values());
    all.forEach(
        process -> definitions.put(id(process.signature().code()), process(process.signature())));
    definitions.put("process", method(all, Optional.empty()));
    definitions.put(
        "quantity",
        map(
            "type",
            "string",
            "anyOf",
            List.of(
                map(
                    "enum",
                    Catalogue.entries().stream()
                        .map(Catalogue.Entry::code)
                        .filter(code -> code.startsWith("Q"))
                        .toList()),
                map("pattern", "^Q\\.\\w+\\.(999/.+|\\d{3}\\..+)$"))));
    Map<String, Object> value =
        keys(
            List.of("value", "when", "quantity", "unit", "note", "description", "shared"),
            Map.of("quantity", ref("quantity")));
    definitions.put(
        "step",
        map(
            "if",
            map(
                "type",
                "object",
                "required",
                List.of("value"),
                "not",
                map("required", List.of("process"))),
            "then",
            value,
            "else",
            ref("process")));
    definitions.put("output", map("if", map("type", "object"), "then", value, "else", REFERENCE));

    Map<String, Object> root =
        map(
            "$schema",
            "http://json-schema.org/draft-07/schema#",
            "title",
            "Perfusion Lexicon pipeline",
            "required",
            List.of("format", "outputs"));
    root.putAll(
        keys(
            PipelineFile.KEYS,
            Map.of(
                "format",
                map("const", PipelineFile.FORMAT),
                "inputs",
                map(
                    "type",
                    "object",
                    "additionalProperties",
                    map(
                        "if",
                        map("type", "null"),
                        "else",
                        keys(
                            PipelineFile.INPUT_KEYS,
                            Map.of(
                                "quantity", ref("quantity"), "grid_quantity", ref("quantity"))))),
                "steps",
                alternatives("step"),
                "outputs",
                alternatives("output"),
                "report",
                keys(PipelineFile.REPORT_KEYS, Map.of()))));
    root.put("definitions", definitions);
    return root;
  }

  private static Map<String, Object> alternatives(String definition) {
    return map(
        "type",
        "object",
        "additionalProperties",
        map(
            "if",
            map("type", "array"),
            "then",
            map("items", ref(definition)),
            "else",
            ref(definition)));
  }

  private static Map<String, Object> keys(List<String> keys, Map<String, Object> schemas) {
    Map<String, Object> properties = new LinkedHashMap<>();
    keys.forEach(key -> properties.put(key, schemas.getOrDefault(key, Map.of())));
    return map("type", "object", "properties", properties, "additionalProperties", false);
  }

  /** A name among these processes, or a map of one's ports. */
  private Map<String, Object> method(List<Process> choices, Optional<String> fallback) {
    Map<String, List<Object>> byName = new TreeMap<>();
    choices.forEach(
        process ->
            spellings(process.signature())
                .forEach(
                    name ->
                        byName
                            .computeIfAbsent(name, key -> new ArrayList<>())
                            .add(ref(id(process.signature().code())))));
    Map<List<Object>, List<String>> byMeaning =
        byName.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    name -> byName.getOrDefault(name, List.of()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Object> cases = new ArrayList<>();
    byMeaning.forEach(
        (meanings, names) ->
            cases.add(
                map(
                    "if",
                    map(
                        "required",
                        List.of("process"),
                        "properties",
                        map("process", map("enum", names))),
                    "then",
                    meanings.size() == 1 ? meanings.get(0) : map("anyOf", meanings))));
    cases.add(
        fallback
            .map(code -> map("if", map("required", List.of("process")), "else", ref(id(code))))
            .orElse(map("required", List.of("process"))));
    Map<String, Object> name = map("anyOf", List.of(map("enum", byName.keySet()), REFERENCE));
    return map(
        "if",
        map("type", "object"),
        "then",
        map("properties", map("process", name), "allOf", cases),
        "else",
        name);
  }

  private List<String> spellings(Signature signature) {
    String code = signature.code();
    String notation = Catalogue.find(code).map(Catalogue.Entry::notation).orElse("");
    return (signature.isUnlisted()
            ? Stream.of(code, code.replaceFirst(".*/", ""))
            : Stream.of(
                code,
                code.replaceFirst("/.*", ""),
                notation,
                notation.replaceFirst(" (model|AIF)$", "")))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** A list of methods, written out or as one method that is repeated. */
  private static Map<String, Object> listOf(Object method) {
    return map(
        "items",
        method,
        "properties",
        map("for", map("type", "object"), "each", method),
        "additionalProperties",
        false);
  }

  private Map<String, Object> process(Signature signature) {
    Map<String, Object> properties = new LinkedHashMap<>();
    Map<String, Object> patterns = new LinkedHashMap<>();
    List.of("process", "when", "defaults", "description")
        .forEach(key -> properties.put(key, Map.of()));
    for (MethodPort<?> port : signature.methods()) {
      String id =
          id(
              "method."
                  + port.role().getSimpleName()
                  + "."
                  + String.join("+", port.groups())
                  + port.fallback().map(code -> "." + code).orElse(""));
      definitions.put(
          id,
          method(
              registry.processes().values().stream().filter(port::accepts).toList(),
              port.fallback().filter(registry.processes()::containsKey)));
      properties.put(
          port.name(),
          map(
              "description",
              "A method of " + String.join(" or ", port.groups()),
              "allOf",
              List.of(port.isList() ? listOf(ref(id)) : ref(id))));
      if (port.isList()) {
        IntStream.range(0, 10).forEach(i -> properties.putIfAbsent(port.item(i).name(), ref(id)));
        patterns.put("^item\\d+$", ref(id));
      }
      if (port.name().equals("model")) {
        properties.put("M.GF1.001", ref(id));
      }
    }
    for (In<?> port : signature.inputs()) {
      Map<String, Object> schema =
          map(
              "description",
              port.quantity()
                  + ": "
                  + (port.description().isEmpty() ? port.quantity().name() : port.description())
                  + port.fallback().map(value -> "; default " + value).orElse(""));
      if (!port.choices().isEmpty()) {
        schema.put(
            "anyOf",
            List.of(
                map("enum", port.choices()), REFERENCE, map("type", List.of("boolean", "number"))));
      }
      Stream.concat(Stream.of(port.name(), port.quantity().toString()), port.aliases().stream())
          .forEachOrdered(
              key -> {
                properties.putIfAbsent(key, schema);
                if (key.startsWith("Q.")) {
                  patterns.put(
                      "^" + Quantity.of(key).code().replace(".", "\\.") + "(\\..+)?$", Map.of());
                }
              });
    }
    // The two halves of a curve.
    patterns.put("^(grid|Q\\.GE1\\.00[124])$", Map.of());
    // A formula names its own ports, and a sum of terms numbers them.
    boolean hasFormula =
        signature.inputs().stream()
            .anyMatch(port -> port.type() == Text.class && port.choices().isEmpty());
    signature.parameters().stream()
        .map(In::name)
        .filter(name -> name.matches("[A-Za-z]1"))
        .forEach(name -> patterns.put("^" + name.charAt(0) + "\\d+$", Map.of()));
    return map(
        "title",
        signature.name(),
        "description",
        signature.description(),
        "properties",
        properties,
        "patternProperties",
        patterns,
        "additionalProperties",
        hasFormula);
  }

  private static String id(String name) {
    return name.replaceAll("[^\\w.-]", "_");
  }

  private static Map<String, Object> ref(String id) {
    return map("$ref", "#/definitions/" + id);
  }

  /** Keys and values in turn, kept in order so that the schema is the same every time. */
  private static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put(pairs[i].toString(), pairs[i + 1]);
    }
    return map;
  }
}

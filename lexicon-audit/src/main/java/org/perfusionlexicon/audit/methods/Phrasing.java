package org.perfusionlexicon.audit.methods;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Selector;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;

/** Tells one step, by filling in the templates of its methods. */
final class Phrasing {
  private static final String EACH = "*.";
  private static final Set<String> KEYWORDS =
      Set.of("cite", "code", "name", "item", "from", "result", "unknowns");

  private final Terms terms;
  private final boolean isShort;
  private final Set<Node> told = new HashSet<>();

  private Phrasing(Terms terms, boolean isShort) {
    this.terms = terms;
    this.isShort = isShort;
  }

  /** The short text's words for a step, which has no settings in brackets; empty if it has none. */
  static String tellShort(Node step, Terms terms) {
    return Words.capitalized(new Phrasing(terms, true).fill(step, true));
  }

  /**
   * The sentences of a step. The first may hold a part between « and » that a like step can join.
   */
  static List<String> tell(Node step, Terms terms) {
    Phrasing phrasing = new Phrasing(terms, false);
    List<String> sentences = new ArrayList<>(List.of(Words.capitalized(phrasing.fill(step, true))));
    // No method goes unsaid, whatever the templates foresee.
    List<String> others = new ArrayList<>();
    step.tree()
        .forEachOrdered(
            node -> {
              if (!phrasing.told.contains(node)
                  && !(node.process() instanceof Selector)
                  && !sentences.get(0).contains(node.signature().code())) {
                others.add(phrasing.fill(node, false));
              }
            });
    // A method that has nothing to do in this run has no words.
    others.removeIf(String::isEmpty);
    if (!others.isEmpty()) {
      sentences.add("This used " + Words.list(others) + ".");
    }
    sentences.addAll(FitDetails.tell(step, terms));
    return sentences;
  }

  private String fill(Node node, boolean asSentence) {
    told.add(node);
    String text =
        Template.candidates(asSentence, node.signature().code(), isShort)
            .filter(
                template ->
                    holds(template.condition(), node)
                        && isFilled(
                            Template.OPTIONAL.matcher(template.text()).replaceAll(""), node))
            .findFirst()
            .orElseThrow()
            .text();
    String kept =
        Template.OPTIONAL
            .matcher(text)
            .replaceAll(
                part ->
                    Matcher.quoteReplacement(isFilled(part.group(1), node) ? part.group(1) : ""));
    Set<String> named = Set.copyOf(Template.placeholders(kept));
    return Template.PLACEHOLDER
        .matcher(kept)
        .replaceAll(match -> Matcher.quoteReplacement(word(match.group(1), node, named)));
  }

  private boolean holds(String condition, Node node) {
    if (condition.contains("&")) {
      return Stream.of(condition.split("&", -1)).allMatch(part -> holds(part, node));
    }
    String[] sides = condition.split("=", 2);
    if (condition.contains("==")) {
      return binding(node, sides[0])
          .flatMap(terms::typed)
          .filter(sides[1].substring(1)::equals)
          .isPresent();
    }
    if (sides[0].equals("unused")) {
      return terms.isUnused(node, sides[1]);
    }
    return condition.isEmpty()
        || binding(node, sides[0])
            .map(Binding::source)
            .map(
                source ->
                    source instanceof Binding.Nested nested
                        ? nested.node().signature().code()
                        : source instanceof Binding.Constant constant
                            ? constant.value().toString()
                            : source instanceof Binding.Wired wired
                                ? String.valueOf(wired.wire().literal())
                                : "fit")
            .filter(held -> held.startsWith(sides[1]))
            .isPresent();
  }

  private boolean isFilled(String text, Node node) {
    return Template.placeholders(text).stream()
        .allMatch(
            key ->
                switch (key) {
                  case "from" -> !terms.data(node).isEmpty();
                  case "unknowns" -> !unknowns(node).isEmpty();
                  default ->
                      key.startsWith(EACH)
                          ? forEachMethod(key, node)
                              .allMatch(own -> binding(node, path(own)).isPresent())
                          : KEYWORDS.contains(key)
                              || binding(node, path(key))
                                  .filter(
                                      binding ->
                                          key.startsWith("#")
                                              ? terms.grid(binding).isPresent()
                                              : !(binding.source() instanceof Binding.Free))
                                  .isPresent();
                });
  }

  /** A placeholder that starts with {@link #EACH}, as it reads for each method that is bound. */
  private static Stream<String> forEachMethod(String key, Node node) {
    return node.signature().methods().stream()
        .filter(node::isBound)
        .map(port -> port.name() + "." + key.substring(EACH.length()));
  }

  private String word(String key, Node node, Set<String> named) {
    if (key.startsWith(EACH)) {
      return forEachMethod(key, node)
          .map(own -> word(own, node, named))
          .collect(Collectors.joining("; "));
    }
    return switch (key) {
      case "cite" ->
          isShort
              ? word("code", node, named)
              : Stream.of(
                      List.of(terms.code(node)),
                      terms.settings(node, named),
                      modelInputs(node, named))
                  .flatMap(List::stream)
                  .collect(Collectors.joining("; ", "(", ")"));
      case "code" -> "(" + terms.code(node) + ")";
      case "name" -> Words.name(node.signature());
      case "item" -> terms.item();
      case "from" -> Words.list(terms.data(node));
      case "result" ->
          node.signature().outputs().stream()
              .findFirst()
              .map(out -> Terms.noun(out.quantity()))
              .orElse("result");
      case "unknowns" -> Words.list(unknowns(node));
      default -> {
        Binding binding = binding(node, path(key)).orElseThrow();
        if (KEYWORDS.contains(last(key)) && binding.source() instanceof Binding.Nested nested) {
          yield word(last(key), nested.node(), Set.of());
        }
        yield key.startsWith("#")
            ? Words.value(terms.grid(binding).orElseThrow())
            : binding.source() instanceof Binding.Nested nested
                ? fill(nested.node(), key.startsWith(">"))
                : terms.value(binding);
      }
    };
  }

  /** The models at a model's ports, and the curves that a 999 model takes besides the AIF. */
  private List<String> modelInputs(Node node, Set<String> named) {
    List<String> inputs = new ArrayList<>();
    for (In<?> port : node.signature().inputs()) {
      Binding.Source source = node.source(port);
      if (source instanceof Binding.Nested nested) {
        inputs.add(port.name().replace('_', ' ') + " from " + fill(nested.node(), false));
      } else if (source instanceof Binding.Wired wired
          && node.process() instanceof Model
          && node.signature().isUnlisted()
          && port.type() == Curve.class
          && !port.name().equals("aif")
          && !named.contains(port.name())) {
        inputs.add(terms.noun(wired.wire()) + " as its " + port.name() + " input");
      }
    }
    return inputs;
  }

  private static String last(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }

  /** The ports in a placeholder, without its mark or its keyword. */
  private static String path(String key) {
    return (KEYWORDS.contains(last(key)) ? key.substring(0, key.lastIndexOf('.')) : key)
        .replaceFirst("^[>#]", "");
  }

  private static List<String> unknowns(Node node) {
    return node.tree()
        .flatMap(
            inner ->
                inner.signature().inputs().stream().filter(inner::isFree).map(inner::unknownName))
        .distinct()
        .toList();
  }

  /** The binding at the end of a dotted path of ports. */
  private static Optional<Binding> binding(Node node, String path) {
    String[] parts = path.split("\\.", 2);
    Optional<Binding> first =
        node.signature().ports().stream()
            .filter(port -> !(port instanceof Out) && port.name().equals(parts[0]))
            .findFirst()
            .flatMap(node::binding);
    return parts.length == 1
        ? first
        : first.flatMap(
            binding ->
                binding.source() instanceof Binding.Nested nested
                    ? binding(nested.node(), parts[1])
                    : Optional.empty());
  }
}

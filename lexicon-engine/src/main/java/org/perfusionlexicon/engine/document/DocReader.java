package org.perfusionlexicon.engine.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;

/** Reads YAML or JSON, keeping line numbers, and keeping every number as it was written. */
public final class DocReader {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_VALUES = 1_000_000;

  private static final int MAX_ALIASES = 100;

  /** What an anchor stands for, and how many values that comes to. */
  private record Anchored(Doc doc, int values) {}

  private final Map<String, Anchored> anchors = new HashMap<>();
  private final JsonParser parser;
  private final String source;
  private final boolean hasLines;
  private int values;
  private int aliases;

  private DocReader(JsonParser parser, String source, boolean hasLines) {
    this.parser = parser;
    this.source = source;
    this.hasLines = hasLines;
  }

  /** Reads a document's text. */
  public static Doc read(String text, String source) {
    // YAML reads JSON too, but for the tabs that JSON may be indented with.
    return read(
        text,
        source,
        true,
        text.stripLeading().matches("(?s)\\{\\s*\".*") ? new JsonFactory() : new YAMLFactory());
  }

  /** Reads an argument: a list or a map in YAML, or else plain text. */
  public static Doc argument(String name, Object value) {
    Place place = new Place(name, 0);
    if (value instanceof String text
        && (text.strip().startsWith("{")
            || (text.strip().startsWith("[")
                && text.strip().endsWith("]")
                && !Literals.isLiteral(text)))) {
      return read(text, name, false, new YAMLFactory());
    }
    return Doc.of(value, place);
  }

  private static Doc read(String text, String source, boolean hasLines, JsonFactory factory) {
    try (JsonParser parser = factory.createParser(text)) {
      DocReader reader = new DocReader(parser, source, hasLines);
      if (parser.nextToken() == null) {
        throw reader.fault("it is empty. Write a pipeline in it.");
      }
      Doc doc = reader.value(reader.here(), 0);
      if (parser.nextToken() != null) {
        throw reader.fault("a second document starts here. Keep one in a file.");
      }
      return doc;
    } catch (JsonProcessingException e) {
      throw syntax(source, hasLines, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Unresolved syntax(String source, boolean hasLines, JsonProcessingException error) {
    String message = String.valueOf(error.getOriginalMessage());
    int line =
        Pattern.compile("in '\\w+', line (\\d+)")
            .matcher(message)
            .results()
            .map(m -> Integer.valueOf(m.group(1)))
            .reduce((first, last) -> last)
            .orElse(error.getLocation() == null ? 1 : Math.max(1, error.getLocation().getLineNr()));
    String cause =
        message
            .lines()
            .filter(part -> !part.isBlank() && !part.startsWith(" "))
            .collect(Collectors.joining(", "));
    return new Unresolved(
        List.of(
            new Problem(
                Problem.Rule.SYNTAX,
                new Place(source, hasLines ? line : 0),
                "",
                "this is not valid YAML or JSON ("
                    + cause
                    + "). Check the brackets, straight quotes and indentation, which takes spaces"
                    + " and not tabs.")));
  }

  private Doc value(Place place, int depth) throws IOException {
    if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
      Anchored known = anchors.get(parser.getText());
      if (known == null || ++aliases > MAX_ALIASES || values + known.values() > MAX_VALUES) {
        throw fault(
            known == null
                ? "the alias *"
                    + parser.getText()
                    + " names no earlier list or map. Write the value itself, or put it in quotes."
                : "its aliases are more than "
                    + MAX_ALIASES
                    + ", or stand for over "
                    + MAX_VALUES
                    + " values. Simplify it.");
      }
      values += known.values();
      return new Doc(known.doc().content(), place);
    }
    Object anchor = parser.currentToken().isStructStart() ? parser.getObjectId() : null;
    int before = values;
    Doc doc = content(place, depth);
    if (anchor != null) {
      anchors.put(anchor.toString(), new Anchored(doc, values - before));
    }
    return doc;
  }

  private Doc content(Place place, int depth) throws IOException {
    if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
      throw fault(
          "it nests deeper than "
              + MAX_DEPTH
              + " levels, or holds over "
              + MAX_VALUES
              + " values. Simplify it, and give long lists as files.");
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Doc> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(here(), depth + 1));
      }
      return new Doc(List.copyOf(items), place);
    }
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      return new Doc(parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText(), place);
    }
    Map<String, Doc> entries = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      Place keyPlace = here();
      if (entries.containsKey(key)) {
        throw fault("'" + key + "' is written twice. Keep one.");
      }
      parser.nextToken();
      entries.put(key, value(keyPlace, depth + 1));
    }
    return new Doc(merged(entries), place);
  }

  /** Follows YAML's merge key: the map at {@code <<} gives the entries that are not written out. */
  private Map<String, Doc> merged(Map<String, Doc> entries) {
    Doc shared = entries.remove("<<");
    if (shared == null) {
      return entries;
    }
    if (!shared.isMap()) {
      throw fault("'<<' takes one map. Write an alias of a map after it, as in '<<: *name'.");
    }
    Map<String, Doc> all = new LinkedHashMap<>(shared.entries());
    all.putAll(entries);
    return all;
  }

  private Place here() {
    return new Place(source, hasLines ? Math.max(1, parser.currentTokenLocation().getLineNr()) : 0);
  }

  private Unresolved fault(String message) {
    return new Unresolved(List.of(new Problem(Problem.Rule.SYNTAX, here(), "", message)));
  }
}

package org.perfusionlexicon.engine.document;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Place;

/**
 * A piece of a YAML or JSON document, with where it was written.
 *
 * @param content text, a list of pieces, a map of them, or a {@link Value} given from Java
 */
public record Doc(Object content, Place place) {
  /** Wraps plain Java objects: text, numbers, lists, maps, paths and values. */
  public static Doc of(Object plain, Place place) {
    if (plain instanceof Doc doc) {
      return doc;
    }
    if (plain instanceof List<?> items) {
      return new Doc(items.stream().map(item -> of(item, place)).toList(), place);
    }
    if (plain instanceof Map<?, ?> entries) {
      Map<String, Doc> map = new LinkedHashMap<>();
      entries.forEach((key, value) -> map.put(String.valueOf(key), of(value, place)));
      return new Doc(map, place);
    }
    return new Doc(
        plain instanceof double[] numbers
            ? Vector.of(numbers)
            : plain instanceof Value && !(plain instanceof Text) ? plain : plain.toString(),
        place);
  }

  /** Whether it is a map. */
  public boolean isMap() {
    return content instanceof Map;
  }

  /** Whether it is a list. */
  public boolean isList() {
    return content instanceof List;
  }

  /** Whether it is text. */
  public boolean isText() {
    return content instanceof String;
  }

  /** Gives the text of a piece of text, and a rendering of anything else. */
  public String text() {
    return plain().toString();
  }

  /** A map's entries in order; none for anything else. */
  @SuppressWarnings("unchecked") // Maps are only ever built of pieces.
  public Map<String, Doc> entries() {
    return isMap() ? Collections.unmodifiableMap((Map<String, Doc>) content) : Map.of();
  }

  /** A list's items; anything else is a list of itself. */
  @SuppressWarnings("unchecked") // Lists are only ever built of pieces.
  public List<Doc> items() {
    return isList() ? (List<Doc>) content : List.of(this);
  }

  /** A map's entry. */
  public Optional<Doc> get(String key) {
    return Optional.ofNullable(entries().get(key));
  }

  /** The entries of the map at a key; none if it is absent. */
  public Map<String, Doc> section(String key) {
    return get(key).map(Doc::entries).orElse(Map.of());
  }

  /** The text at a key; empty if it is absent. */
  public String textAt(String key) {
    return get(key).map(Doc::text).orElse("");
  }

  /** This map with one entry set, and last in order. */
  public Doc with(String key, Doc value) {
    Map<String, Doc> changed = new LinkedHashMap<>(entries());
    changed.remove(key);
    changed.put(key, value);
    return new Doc(changed, place);
  }

  /** The content without places. */
  public Object plain() {
    if (isList()) {
      return items().stream().map(Doc::plain).toList();
    }
    if (!isMap()) {
      return content;
    }
    Map<String, Object> map = new LinkedHashMap<>();
    entries().forEach((key, value) -> map.put(key, value.plain()));
    return map;
  }
}

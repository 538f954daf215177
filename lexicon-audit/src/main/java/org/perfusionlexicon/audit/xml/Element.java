package org.perfusionlexicon.audit.xml;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One element of a CAPLEX XML file. Names are without their namespace.
 *
 * @param line where its tag starts
 * @param lines the line of each attribute, since a tag may run over several
 */
public record Element(
    String name,
    int line,
    Map<String, String> attributes,
    Map<String, Integer> lines,
    String text,
    List<Element> children) {
  /** An attribute; empty if it is absent or "Not applicable". */
  public String get(String key) {
    String value = attributes.getOrDefault(key, "").strip();
    return value.equalsIgnoreCase("Not applicable") ? "" : value;
  }

  /** The line of an attribute, or else of the tag. */
  public int line(String key) {
    return lines.getOrDefault(key, line);
  }

  /** This element and all within it, in the file's order. */
  public Stream<Element> tree() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Element::tree));
  }
}

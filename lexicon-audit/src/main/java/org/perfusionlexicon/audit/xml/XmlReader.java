package org.perfusionlexicon.audit.xml;

import com.fasterxml.jackson.dataformat.xml.XmlFactory;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.perfusionlexicon.engine.document.Unresolved;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;

/** Reads XML with its line numbers. It takes no DTD, and so resolves no entity of any kind. */
public final class XmlReader {
  private static final int MAX_DEPTH = 64;

  private final XMLStreamReader reader;
  private final String text;
  private final String source;

  private XmlReader(XMLStreamReader reader, String text, String source) {
    this.reader = reader;
    this.text = text;
    this.source = source;
  }

  /**
   * The root element.
   *
   * @throws Unresolved if the text is not well formed
   */
  public static Element read(String text, String source) {
    XMLInputFactory factory = new XmlFactory().getXMLInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("com.ctc.wstx.lazyParsing", false);
    try {
      return new XmlReader(factory.createXMLStreamReader(new StringReader(text)), text, source)
          .document();
    } catch (XMLStreamException e) {
      throw fault(
          source,
          e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
          "this is not well-formed XML ("
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + "). Check the tags and the quotes.");
    }
  }

  private Element document() throws XMLStreamException {
    List<Element> roots = new ArrayList<>();
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.DTD) {
        throw fault(
            source,
            reader.getLocation().getLineNumber(),
            "a DOCTYPE is not read, since it can bring in other files. Remove it.");
      }
      if (event == XMLStreamConstants.START_ELEMENT) {
        roots.add(element(0));
      }
    }
    return roots.get(0);
  }

  private Element element(int depth) throws XMLStreamException {
    int line = reader.getLocation().getLineNumber();
    if (depth > MAX_DEPTH) {
      throw fault(source, line, "it nests deeper than " + MAX_DEPTH + " levels. Simplify it.");
    }
    String name = reader.getLocalName();
    int start = Math.min(text.length(), Math.max(0, reader.getLocation().getCharacterOffset()));
    Map<String, String> attributes = new LinkedHashMap<>();
    Map<String, Integer> lines = new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String key = reader.getAttributeLocalName(i);
      attributes.put(key, reader.getAttributeValue(i));
      Matcher written = Pattern.compile("[\\s:]" + Pattern.quote(key) + "\\s*=").matcher(text);
      lines.put(
          key,
          line
              + (written.find(start)
                  ? (int)
                      text.substring(start, written.start() + 1)
                          .chars()
                          .filter(c -> c == '\n')
                          .count()
                  : 0));
    }
    StringBuilder content = new StringBuilder();
    List<Element> children = new ArrayList<>();
    while (reader.next() != XMLStreamConstants.END_ELEMENT) {
      if (reader.isStartElement()) {
        children.add(element(depth + 1));
      } else if (reader.isCharacters() || reader.getEventType() == XMLStreamConstants.CDATA) {
        content.append(reader.getText());
      }
    }
    return new Element(
        name, line, attributes, lines, content.toString().strip(), List.copyOf(children));
  }

  private static Unresolved fault(String source, int line, String message) {
    return new Unresolved(
        List.of(
            new Problem(Problem.Rule.SYNTAX, new Place(source, Math.max(1, line)), "", message)));
  }
}

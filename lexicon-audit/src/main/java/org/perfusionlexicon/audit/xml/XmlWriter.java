package org.perfusionlexicon.audit.xml;

import com.fasterxml.jackson.dataformat.xml.XmlFactory;
import java.io.StringWriter;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes elements in the lexicon's namespace, one to a line. */
final class XmlWriter {
  private static final String NAMESPACE = "http://www.osipi.com/osipi_paper_schema.xsd";

  private XmlWriter() {}

  static String write(Element root) {
    StringWriter text = new StringWriter().append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    try {
      XMLStreamWriter out = new XmlFactory().getXMLOutputFactory().createXMLStreamWriter(text);
      write(root, "\n", out);
      out.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void write(Element element, String indent, XMLStreamWriter out)
      throws XMLStreamException {
    out.writeCharacters(indent);
    out.writeStartElement("ex", element.name(), NAMESPACE);
    for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
      out.writeAttribute("ex", NAMESPACE, attribute.getKey(), printable(attribute.getValue()));
    }
    for (Element child : element.children()) {
      write(child, indent + "  ", out);
    }
    String rest = element.children().isEmpty() ? printable(element.text()) : indent;
    if (!rest.isEmpty()) {
      out.writeCharacters(rest);
    }
    out.writeEndElement();
  }

  /** XML 1.0 cannot hold control characters, even escaped. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cntrl}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }
}

package org.perfusionlexicon.engine.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes plain maps, lists, text and numbers as JSON. Streaming spares the start-up of data
 * binding.
 */
public final class Json {
  private Json() {}

  /** Indented, with a final line end. A number that is not finite is {@code null}. */
  public static String pretty(Object plain) {
    StringWriter text = new StringWriter();
    pretty(plain, text);
    return text + "\n";
  }

  /** Writes the same without the line end, and leaves the writer open. */
  public static void pretty(Object plain, Writer text) {
    try (JsonGenerator out =
        new JsonFactory().createGenerator(text).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      write(
          plain,
          out.setPrettyPrinter(
              new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(@Nullable Object plain, JsonGenerator out) throws IOException {
    if (plain instanceof Map<?, ?> entries) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : entries.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), out);
      }
      out.writeEndObject();
    } else if (plain instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (plain == null || (plain instanceof Double number && !Double.isFinite(number))) {
      out.writeNull();
    } else if (plain instanceof Number || plain instanceof Boolean) {
      out.writeObject(plain);
    } else {
      out.writeString(plain.toString());
    }
  }
}

package org.perfusionlexicon.pipeline.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.engine.document.Json;

/**
 * One HTML file of the style, the scripts and the data. A run's text is only ever in the data, and
 * the content security policy allows these scripts alone and no request.
 */
final class HtmlPage {
  private static final List<String> SCRIPTS =
      List.of(
          "dom", "unpack", "colour", "flags", "plot", "details", "picture", "voxel", "viewer",
          "curves", "summary", "verdict", "diagram");

  /** Where the data go in the page's frame. */
  private static final String DATA = "DATA";

  private HtmlPage() {}

  /** Writes the page of one run, and counts its bytes. */
  static long write(Map<String, Object> data, OutputStream stream) {
    return write(
        data,
        Stream.of(SCRIPTS.stream(), Section.ALL.stream().map(Section::name), Stream.of("main"))
            .flatMap(names -> names)
            .toList(),
        stream);
  }

  /** The data are streamed, since a few copies of them as text would fill a small heap. */
  static long write(Map<String, Object> data, List<String> scripts, OutputStream stream) {
    String style = resource("report.css");
    String script =
        scripts.stream()
            .map(name -> resource(name + ".js"))
            .collect(Collectors.joining("\n", "\n'use strict';\n", ""));
    String[] frame = resource("report.html").split(DATA, -1);
    try {
      byte[] head =
          frame[0].formatted(digest(script), digest(style), style).getBytes(StandardCharsets.UTF_8);
      stream.write(head);
      Escaping escaping = new Escaping(stream);
      Writer json = new OutputStreamWriter(escaping, StandardCharsets.UTF_8);
      Json.pretty(data, json);
      json.flush();
      byte[] tail = frame[1].formatted(script).getBytes(StandardCharsets.UTF_8);
      stream.write(tail);
      return head.length + escaping.written + tail.length;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With no '<' in it, the data can neither end its element nor open a comment. */
  private static final class Escaping extends OutputStream {
    private static final byte[] LESS_THAN = "\\u003c".getBytes(StandardCharsets.UTF_8);

    private final OutputStream target;
    private long written;

    Escaping(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int from = offset;
      for (int i = offset; i < offset + length; i++) {
        if (bytes[i] == '<') {
          target.write(bytes, from, i - from);
          target.write(LESS_THAN);
          written += LESS_THAN.length - 1;
          from = i + 1;
        }
      }
      target.write(bytes, from, offset + length - from);
      written += length;
    }
  }

  /** With the line ends that a browser takes the digest of. */
  private static String resource(String name) {
    try (InputStream stream =
        Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String digest(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}

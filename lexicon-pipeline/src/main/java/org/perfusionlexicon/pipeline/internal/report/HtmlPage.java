package org.perfusionlexicon.pipeline.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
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

  private HtmlPage() {}

  /** The page of one run. */
  static String of(Map<String, Object> data) {
    return of(
        data,
        Stream.of(SCRIPTS.stream(), Section.ALL.stream().map(Section::name), Stream.of("main"))
            .flatMap(names -> names)
            .toList());
  }

  static String of(Map<String, Object> data, List<String> scripts) {
    String style = resource("report.css");
    String script =
        scripts.stream()
            .map(name -> resource(name + ".js"))
            .collect(Collectors.joining("\n", "\n'use strict';\n", ""));
    // With no '<' in it, the data can neither end its element nor open a comment.
    String json = Json.pretty(data).replace("<", "\\u003c");
    return resource("report.html").formatted(digest(script), digest(style), style, json, script);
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

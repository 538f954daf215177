package org.perfusionlexicon.audit.check;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.perfusionlexicon.audit.manuscript.Manuscript;
import org.perfusionlexicon.support.TextFiles;

/** The kinds of file in which an analysis may be described. */
public enum FileKind {
  /** YAML or JSON, and so a pipeline or a run's record. */
  PIPELINE,
  CAPLEX_XML,
  PAPER;

  private static final Pattern YAML_OR_JSON =
      Pattern.compile("(?m)\\A\\s*\\{\\s*\"|^format: *\\d+ *$");

  /** Tells a file's kind by its name and its content. */
  public static FileKind of(Path file) {
    String name = file.toString();
    if (Manuscript.isBinary(file)) {
      return PAPER;
    }
    String text = TextFiles.read(file);
    if (name.matches("(?i).*\\.(ya?ml|json)")
        || (!name.matches("(?i).*\\.(md|xml|tex|html?)") && YAML_OR_JSON.matcher(text).find())) {
      return PIPELINE;
    }
    boolean xml =
        name.matches("(?i).*\\.xml")
            || text.stripLeading().matches("(?s)<(\\?xml|(\\w+:)?Pipeline).*");
    return xml && !text.isBlank() && !Manuscript.isMarkup(text) ? CAPLEX_XML : PAPER;
  }
}

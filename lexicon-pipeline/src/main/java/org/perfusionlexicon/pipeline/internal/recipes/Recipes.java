package org.perfusionlexicon.pipeline.internal.recipes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.document.DocReader;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.support.TextFiles;
import org.perfusionlexicon.support.spelling.Spelling;

/** The pipelines that ship with the library. They are ordinary pipeline files. */
public final class Recipes {
  /** Their names. */
  public static final List<String> NAMES = List.of("dce", "dsc", "t1", "describe", "fit", "motion");

  private Recipes() {}

  /** A recipe's text. */
  public static String source(String name) {
    if (!NAMES.contains(name)) {
      throw new InputException(
          "there is no recipe or file '" + name + "'. " + Spelling.mend(name, NAMES) + ".");
    }
    try (InputStream stream =
        Objects.requireNonNull(Recipes.class.getResourceAsStream(name + ".yaml"))) {
      return TextFiles.decode(stream.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A recipe. */
  public static PipelineFile read(String name) {
    return new PipelineFile(DocReader.read(source(name), name + PipelineFile.RECIPE), null);
  }

  /** The recipe of that name, or else the pipeline file; {@code ./dce} is a file. */
  public static PipelineFile orFile(String name) {
    return NAMES.contains(name) || !Files.exists(Path.of(name))
        ? read(name)
        : PipelineFile.read(Path.of(name));
  }
}

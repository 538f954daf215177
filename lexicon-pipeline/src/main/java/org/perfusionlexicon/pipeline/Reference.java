package org.perfusionlexicon.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import org.perfusionlexicon.audit.reference.CodeList;
import org.perfusionlexicon.audit.reference.ReferenceEntry;
import org.perfusionlexicon.audit.schema.PipelineSchema;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.pipeline.internal.recipes.Recipes;

/** The manual of the installed processes and of the recipes, as the command prints it. */
public final class Reference {
  private final Registry registry;

  Reference(Registry registry) {
    this.registry = registry;
  }

  /** A recipe's file, in YAML. */
  public static String recipeSource(String name) {
    return Recipes.source(name);
  }

  /** Explains a code, a notation, a recipe or a pipeline file. */
  public String show(String name) {
    return Recipes.NAMES.contains(name) || Files.isRegularFile(Path.of(name))
        ? ReferenceEntry.of(Recipes.orFile(name))
        : ReferenceEntry.of(name, registry);
  }

  /** A line for each code that starts with a prefix or, if none does, whose name holds it. */
  public String list(String prefix) {
    return CodeList.of(prefix, registry).text();
  }

  /** The codes of {@link #list} as JSON. */
  public String listAsJson(String prefix) {
    return CodeList.of(prefix, registry).json();
  }

  /** The JSON Schema of pipeline files. */
  public String schema() {
    return PipelineSchema.of(registry);
  }
}

package org.perfusionlexicon.pipeline;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Runs pipelines with arguments that are written as on the command line. */
public final class Arguments {
  public static final Lexicon LEXICON = Lexicon.create();

  private Arguments() {}

  /** Splits each {@code NAME=VALUE}. */
  public static Map<String, String> of(Stream<?> assignments) {
    Map<String, String> values = new LinkedHashMap<>();
    assignments
        .map(one -> one.toString().split("=", 2))
        .forEach(sides -> values.put(sides[0], sides[1]));
    return values;
  }

  /** A recipe or a pipeline file, with these arguments. */
  public static Pipeline pipeline(Object name, Object... assignments) {
    return LEXICON.recipeOrFile(name.toString()).withAll(of(Stream.of(assignments)));
  }
}

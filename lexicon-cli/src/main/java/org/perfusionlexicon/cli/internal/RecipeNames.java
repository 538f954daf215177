package org.perfusionlexicon.cli.internal;

import java.util.Iterator;
import org.perfusionlexicon.pipeline.Lexicon;

/** The recipes, for the shell to complete. */
final class RecipeNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Lexicon.recipes().iterator();
  }
}

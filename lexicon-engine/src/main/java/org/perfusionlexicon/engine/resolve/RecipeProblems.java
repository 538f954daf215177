package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;

/**
 * Puts the problems of a recipe's run in the user's terms. The user wrote only the arguments, so a
 * line of the recipe is no help, and one bad argument may upset many of its steps.
 */
final class RecipeProblems {
  private static final Pattern PORT_OF_INPUT =
      Pattern.compile("^from ('[^']+'), '[^']+'( \\(Q\\.[^)]*\\))?");

  private RecipeProblems() {}

  /** The first problem of each argument, and those of the recipe's steps only if there is none. */
  static List<Problem> inUsersTerms(List<Problem> problems, Request request) {
    if (!request.file().isRecipe() || request.open()) {
      return problems;
    }
    List<Problem> ofArguments = new ArrayList<>();
    Set<Place> seen = new HashSet<>();
    for (Problem problem : problems) {
      Place place = problem.place();
      if (!PipelineFile.isInRecipe(place)
          && (!request.file().inputs().containsKey(place.source()) || seen.add(place))) {
        ofArguments.add(reworded(problem, place));
      }
    }
    return ofArguments.isEmpty()
        ? problems.stream().map(problem -> reworded(problem, Place.NONE)).distinct().toList()
        : ofArguments;
  }

  private static Problem reworded(Problem problem, Place place) {
    String message = PORT_OF_INPUT.matcher(problem.message()).replaceFirst("$1");
    return new Problem(problem.rule(), place, problem.code(), problem.lacking(), message);
  }
}

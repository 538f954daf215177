package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;

/**
 * Puts the problems of a recipe's run in the user's terms. The user wrote only the arguments, so a
 * line of the recipe is no help, and one bad argument may upset many of its steps.
 */
final class RecipeProblems {
  private static final Pattern PORT =
      Pattern.compile("^(from '[^']+', '[^']+'( \\(Q\\.[^)]*\\))?|'[^']+' \\(Q\\.[^)]*\\))");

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
        ofArguments.add(reworded(problem, place, request));
      }
    }
    // Which inputs are needed depends on the choices, so a wrong choice leaves that open.
    if (seen.stream().anyMatch(place -> isChoice(place.source(), request))) {
      ofArguments.removeIf(
          problem ->
              problem.rule() == Problem.Rule.MISSING_INPUT && problem.place().equals(Place.NONE));
    }
    return ofArguments.isEmpty()
        ? problems.stream()
            .map(problem -> reworded(problem, Place.NONE, request))
            .distinct()
            .toList()
        : ofArguments;
  }

  private static boolean isChoice(String input, Request request) {
    Doc keys = request.file().inputs().get(input);
    return keys != null && keys.get("choices").or(() -> keys.get("when")).isPresent();
  }

  /** A message about a port is about the input that was wired to it, unless that holds several. */
  private static Problem reworded(Problem problem, Place place, Request request) {
    String name = place.source();
    Doc argument = request.arguments().get(name);
    boolean isOneValue =
        request.file().inputs().containsKey(name) && (argument == null || !argument.isMap());
    String message =
        isOneValue
            ? PORT.matcher(problem.message()).replaceFirst("'" + name + "'")
            : problem.message();
    // The code of a recipe's process says nothing to the user.
    message = place.equals(Place.NONE) ? message.replaceFirst("^[GMP]\\.\\S+: ", "") : message;
    return new Problem(problem.rule(), place, problem.code(), problem.lacking(), message);
  }
}

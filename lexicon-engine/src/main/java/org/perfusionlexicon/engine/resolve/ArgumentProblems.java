package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.spelling.Spelling;

/** Says what is wrong with a run's arguments as a whole. */
final class ArgumentProblems {
  private static final int MOST_WAYS = 4;

  private ArgumentProblems() {}

  static List<Problem> unknownArguments(Request request) {
    PipelineFile file = request.file();
    List<Problem> problems = new ArrayList<>();
    request
        .arguments()
        .forEach(
            (key, value) -> {
              String[] path = key.split("\\.", 2);
              boolean input = file.inputs().containsKey(path[0]);
              if (input && path.length == 2 && !Sources.PICKS.contains(path[1])) {
                problems.add(
                    new Problem(
                        Problem.Rule.UNKNOWN_NAME,
                        Place.NONE,
                        "",
                        "the input '"
                            + path[0]
                            + "' has no '"
                            + path[1]
                            + "'. "
                            + Spelling.mend(path[1], Sources.PICKS)
                            + "."));
              } else if (!input && !file.steps().containsKey(path[0])) {
                String mend =
                    Spelling.nearest(path[0], file.inputs().keySet())
                        .or(() -> Spelling.nearest(path[0], file.steps().keySet()))
                        .map(near -> "Write '" + near + "', if that is what you meant")
                        .orElse("Its inputs are: " + String.join(", ", file.inputs().keySet()));
                problems.add(
                    new Problem(
                        Problem.Rule.UNKNOWN_NAME,
                        Place.NONE,
                        "",
                        "the pipeline has no input or step '" + path[0] + "'. " + mend + "."));
              }
            });
    return problems;
  }

  /** Names the inputs to add, by the ways that make most use of what was given. */
  static Problem missing(Referent.Absent absent, PipelineFile file) {
    List<Referent.Way> sensible =
        absent.ways().stream().filter(way -> !replacesSeries(way, file)).toList();
    List<Referent.Way> offered = sensible.isEmpty() ? absent.ways() : sensible;
    int most = offered.stream().mapToInt(way -> way.uses().size()).max().orElse(0);
    List<List<String>> all =
        offered.stream()
            .filter(way -> way.uses().size() == most)
            .map(
                way ->
                    file.inputs().keySet().stream()
                        .filter(
                            name ->
                                way.needs().contains(name) && !comesWith(name, way.needs(), file))
                        .toList())
            .distinct()
            .toList();
    List<List<String>> ways =
        all.stream()
            .filter(
                way ->
                    all.stream()
                        .noneMatch(other -> other.size() < way.size() && way.containsAll(other)))
            .limit(MOST_WAYS)
            .toList();
    StringBuilder message = new StringBuilder("inputs are missing. Give ");
    message
        .append(
            ways.stream()
                .map(way -> String.join(" and ", way))
                .collect(Collectors.joining("; or ")))
        .append('.');
    ways.stream()
        .flatMap(List::stream)
        .distinct()
        .forEach(
            name -> {
              Doc input = Objects.requireNonNull(file.inputs().get(name));
              message
                  .append("\n  ")
                  .append(name)
                  .append(": ")
                  .append(
                      input
                          .get("description")
                          .or(() -> input.get("quantity"))
                          .map(doc -> doc.text().strip())
                          .orElse("a setting"));
            });
    return new Problem(Problem.Rule.MISSING_INPUT, Place.NONE, "", message.toString());
  }

  /** Whether a way asks for a second series on the times of one that was given. */
  private static boolean replacesSeries(Referent.Way way, PipelineFile file) {
    return !Collections.disjoint(grids(way.needs(), file), grids(way.uses(), file));
  }

  private static List<String> grids(Set<String> names, PipelineFile file) {
    return file.inputs().entrySet().stream()
        .filter(input -> names.contains(input.getKey()))
        .flatMap(input -> input.getValue().get("grid").stream())
        .map(Doc::text)
        .toList();
  }

  /** Whether an input may well be on record with another that is yet to be given. */
  static boolean comesWith(String name, Set<String> needed, PipelineFile file) {
    return Objects.requireNonNull(file.inputs().get(name)).get("from").stream()
        .flatMap(from -> from.items().stream())
        .anyMatch(from -> needed.contains(from.text().replaceFirst("\\..*", "")));
  }
}

package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;

/**
 * What a pipeline would run, found without opening a file. Where the arguments are not enough, the
 * fewest further inputs are assumed.
 *
 * @param assumed the inputs that were taken as given
 */
public record DryRun(Resolution resolution, List<String> assumed) {
  /** The dry run; its resolution has problems if no assumption helps. */
  public static DryRun of(PipelineFile file, Map<String, ?> arguments, Resolver resolver) {
    // With no data named, the first input stands for the pipeline's usual start.
    boolean hasData =
        arguments.values().stream()
            .anyMatch(value -> value instanceof Value || Sources.looksLikeFile(value.toString()));
    Set<String> start =
        file.inputs().keySet().stream()
            .limit(hasData ? 0 : 1)
            .filter(name -> canAssume(file, name) && !arguments.containsKey(name))
            .collect(Collectors.toSet());
    DryRun first = assuming(start, file, arguments, resolver);
    List<DryRun> faulty = new ArrayList<>();
    // A setting that a given file may well record is a smaller assumption than a further file.
    List<Set<String>> ways = new ArrayList<>(first.resolution().lacking());
    ways.sort(
        Comparator.comparing(
            needs ->
                !needs.stream()
                    .allMatch(name -> ArgumentProblems.comesWith(name, arguments.keySet(), file))));
    for (Set<String> needs : ways) {
      if (needs.stream().allMatch(name -> canAssume(file, name))) {
        DryRun dryRun =
            assuming(
                Stream.concat(start.stream(), needs.stream()).collect(Collectors.toSet()),
                file,
                arguments,
                resolver);
        if (dryRun.resolution().problems().isEmpty()) {
          return dryRun;
        }
        faulty.add(dryRun);
      }
    }
    return faulty.isEmpty() ? first : faulty.get(0);
  }

  /** A setting cannot be assumed, since its value decides what runs. */
  private static boolean canAssume(PipelineFile file, String name) {
    Doc keys = Objects.requireNonNull(file.inputs().get(name));
    return keys.get("quantity").isPresent() && keys.get("default").isEmpty();
  }

  private static DryRun assuming(
      Set<String> names, PipelineFile file, Map<String, ?> arguments, Resolver resolver) {
    Map<String, Object> all = new LinkedHashMap<>(arguments);
    names.forEach(name -> all.put(name, name + ".nii"));
    return new DryRun(
        resolver.resolve(Request.dryRun(file, all)),
        file.inputs().keySet().stream().filter(names::contains).toList());
  }
}

package org.perfusionlexicon.pipeline.internal.report;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.support.Place;

/** Takes the names of a run's files out of its messages, since a path may identify a patient. */
final class Redaction {
  private static final int LONGEST_MESSAGE = 2000;
  private static final Pattern PATH = Pattern.compile("[/\\\\]|\\.\\p{Alpha}");

  private final Map<String, String> standIns =
      new TreeMap<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  Redaction(Plan plan) {
    Stream.concat(
            plan.inputs().stream().map(PlanInput::place),
            plan.steps().stream().map(step -> step.node().place()))
        .map(Place::source)
        .filter(source -> PATH.matcher(source).find())
        .forEach(source -> standIns.put(source, "[pipeline]"));
    for (PlanInput input : plan.inputs()) {
      input
          .file()
          .ifPresent(
              file ->
                  Stream.concat(
                          Stream.of(file.name()),
                          file.files().stream().flatMap(Redaction::spellings))
                      .filter(name -> !name.matches("[\\s./\\\\]*"))
                      .forEach(name -> standIns.putIfAbsent(name, "[" + input.name() + "]")));
    }
  }

  private static Stream<String> spellings(Path file) {
    return Stream.of(file, file.toAbsolutePath().normalize(), file.getFileName(), file.getParent())
        .filter(path -> path != null && path.getNameCount() > 0)
        .map(String::valueOf);
  }

  /** The message with each path, and whatever lies beneath it, replaced by its input's name. */
  String apply(String message) {
    String text = message;
    for (Map.Entry<String, String> standIn : standIns.entrySet()) {
      if (text.contains(standIn.getKey())) {
        // A folder may be called "data" and a DICOM file "7": such a name counts only where a path
        // stands.
        String after =
            PATH.matcher(standIn.getKey()).find()
                ? "(?![\\w-])"
                : "(?=[/\\\\:]|, (?:series|echo|line))";
        text =
            text.replaceAll(
                "(?<![\\w.\\[-])"
                    + Pattern.quote(standIn.getKey())
                    + after
                    + "(?:[/\\\\]\\S*[^\\s.,:;)'])?",
                Matcher.quoteReplacement(standIn.getValue()));
      }
    }
    return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "…" : text;
  }
}

package org.perfusionlexicon.engine.resolve;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;

/**
 * What resolving something touched and found. It counts only if that thing turns out to be needed.
 */
final class ResolutionLog {
  final Set<String> arguments = new HashSet<>();
  final Set<Problem> problems = new LinkedHashSet<>();
  final Set<String> warnings = new LinkedHashSet<>();

  void add(ResolutionLog other) {
    arguments.addAll(other.arguments);
    problems.addAll(other.problems);
    warnings.addAll(other.warnings);
  }

  Referent fail(Problem.Rule rule, Place place, String code, String message) {
    problems.add(new Problem(rule, place, code, message));
    return new Referent.Broken();
  }
}

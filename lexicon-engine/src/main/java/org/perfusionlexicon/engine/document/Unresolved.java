package org.perfusionlexicon.engine.document;

import java.util.List;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.support.Problem;

/** Every error that kept a pipeline from resolving, one to a line. */
public final class Unresolved extends InputException {
  private static final long serialVersionUID = 1L;

  private final transient List<Problem> problems;

  /** Takes at least one problem. */
  public Unresolved(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).distinct().collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  /** The errors. */
  public List<Problem> problems() {
    return problems;
  }
}

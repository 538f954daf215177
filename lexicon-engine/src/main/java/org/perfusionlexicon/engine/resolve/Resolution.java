package org.perfusionlexicon.engine.resolve;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.engine.document.Unresolved;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.Problem;

/**
 * What resolving a pipeline came to.
 *
 * @param plan as much of a plan as could be made, in spite of any problems
 * @param lacking where inputs are missing, the sets of them that would do, the best first
 */
public record Resolution(Optional<Plan> plan, List<Problem> problems, List<Set<String>> lacking) {
  /**
   * The plan, if it is sound.
   *
   * @throws Unresolved with every error
   */
  public Plan orElseThrow() {
    return plan.filter(found -> problems.isEmpty()).orElseThrow(() -> new Unresolved(problems));
  }
}

package org.perfusionlexicon.audit.compare;

import java.util.Optional;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.engine.plan.Plan;

/**
 * One side of a comparison.
 *
 * @param plan none for a paper, of which only the checklist is known
 */
public record Account(Checklist checklist, Optional<Plan> plan) {}

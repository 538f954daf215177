package org.perfusionlexicon.audit.check;

import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.audit.methods.Origins;
import org.perfusionlexicon.audit.methods.Words;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;

/**
 * What there is to say of a plan that resolves: its defaults, manual steps, errata and 999 items.
 */
final class PlanAudit {
  private PlanAudit() {}

  static void check(Plan plan, Findings findings) {
    plan.analysis().stream()
        .flatMap(step -> step.node().tree())
        .forEachOrdered(node -> check(plan, node, findings));
  }

  private static void check(Plan plan, Node node, Findings findings) {
    Signature signature = node.signature();
    findings.remark(signature, signature.code(), node.place());
    if (signature.isUnlisted()) {
      findings.unlisted(
          signature.code(),
          signature.name(),
          !signature.reference().isBlank(),
          "Ask the author of its plug-in to cite one",
          node.place());
    }
    for (Port port : signature.ports()) {
      Optional<Binding> binding = port instanceof Out ? Optional.empty() : node.binding(port);
      boolean automatic =
          binding.isEmpty()
              && port instanceof In<?> in
              && in.quantity().matches(Q.INITIAL_PARAMETERS);
      if (!automatic
          && binding.filter(bound -> bound.origin() != Binding.Origin.SUPPLIED).isEmpty()) {
        continue;
      }
      boolean left = automatic || Origins.isDefault(plan, binding.get());
      boolean required = Requirements.isRequired(signature, port);
      if (required) {
        findings.count(System.identityHashCode(node) + " " + port.name(), !left);
      }
      if (left
          && (required || (port instanceof In<?> in && !in.quantity().code().contains(".999")))) {
        String code =
            port instanceof In<?> in
                ? in.quantity().toString()
                : node.method((MethodPort<?>) port).signature().code();
        String value =
            automatic
                ? "values chosen for each curve"
                : port instanceof MethodPort<?> method
                    ? CodeNames.of(node.method(method).signature())
                    : Origins.typed(plan, binding.get()).map(Words::value).orElse("");
        findings.add(
            Rule.LEFT_TO_DEFAULT,
            binding
                .flatMap(bound -> Origins.input(plan, bound))
                .map(PlanInput::place)
                .orElse(node.place()),
            code,
            "'"
                + port.name()
                + "'"
                + (port instanceof In<?> in
                    ? " (" + code + ", " + Words.inSentence(in.quantity().name()) + ")"
                    : "")
                + " of "
                + signature.code()
                + " is left to its default, "
                + value
                + ". Set it, or report the default.");
      }
    }
  }
}

package org.perfusionlexicon.audit.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.audit.xml.Element;
import org.perfusionlexicon.engine.bind.Conformance;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.PortLookup;

/**
 * Audits how the elements of CAPLEX XML fit together. The format has no links, so a method is taken
 * to have any quantity that stands within its step.
 */
final class XmlFlow {
  private static final Pattern DERIVED_DATA = Pattern.compile("Q\\.(IC1\\.001|EL1\\.00[369])");

  private final String source;
  private final Findings findings;
  private final Map<Element, Catalogue.Entry> meanings;

  XmlFlow(String source, Findings findings, Map<Element, Catalogue.Entry> meanings) {
    this.source = source;
    this.findings = findings;
    this.meanings = meanings;
  }

  static String suffix(String written) {
    return written
        .substring(Math.min(written.length(), CodeNames.bare(written).length() + 1))
        .replaceAll("[\\[\\]]", "");
  }

  void check(Element root) {
    List<Quantity> produced = new ArrayList<>();
    for (Element step : root.children()) {
      for (Element input : elements(step, "InputQuantity")) {
        Quantity quantity = quantity(input);
        if (DERIVED_DATA.matcher(quantity.code()).matches()
            && input.get("instance").isEmpty()
            && !input.get("type").equals("Free")
            && produced.stream().noneMatch(quantity::matches)) {
          add(
              Rule.MISSING_LINK,
              input,
              "no earlier process gives "
                  + quantity
                  + " ("
                  + quantity.name()
                  + "). Add the one that does, or say in 'instance' where it comes from.");
        }
      }
      step.tree()
          .filter(
              element -> element.name().matches("Process|Model") && meanings.containsKey(element))
          .forEachOrdered(
              method ->
                  findings
                      .requirements()
                      .signature(code(method))
                      .ifPresent(signature -> method(method, signature, step)));
      elements(step, "OutputQuantity").forEach(output -> produced.add(quantity(output)));
    }
  }

  private void method(Element method, Signature signature, Element step) {
    List<Element> nested =
        method.children().stream()
            .filter(child -> child.name().matches("Process|Model") && meanings.containsKey(child))
            .toList();
    for (Element child : nested) {
      // A model's own methods stand beside it, since a Model element holds nothing.
      if (!findings.requirements().uses(signature.code(), code(child))
          && !CodeNames.entries(child.get("code")).stream()
              .anyMatch(entry -> findings.requirements().uses(signature.code(), entry.code()))
          && nested.stream()
              .noneMatch(
                  other ->
                      other.name().equals("Model")
                          && findings.requirements().uses(code(other), code(child)))) {
        String groups =
            signature.methods().stream()
                .flatMap(port -> port.groups().stream())
                .distinct()
                .collect(Collectors.joining(" or "));
        add(
            Rule.WRONG_METHOD,
            child,
            code(child)
                + " cannot be a method of "
                + CodeNames.of(signature)
                + ". "
                + (groups.isEmpty() ? "Make it a step of its own" : "Use a method of " + groups)
                + ".");
      }
    }
    List<Element> inputs = elements(step, "InputQuantity");
    List<Quantity> stated =
        Stream.concat(
                inputs.stream(),
                method.name().equals("Model")
                    ? elements(step, "OutputQuantity").stream()
                    : Stream.empty())
            .map(this::quantity)
            .toList();
    for (Port port : signature.ports()) {
      boolean required = Requirements.isRequired(signature, port);
      String key = method.line() + " " + signature.code() + " " + port.name();
      if (port instanceof MethodPort<?> wanted && required) {
        boolean found =
            step.tree()
                .filter(meanings::containsKey)
                .flatMap(
                    other ->
                        CodeNames.entries(code(other).replaceFirst("(?<=999)/.*", "")).stream())
                .anyMatch(other -> Requirements.takes(wanted, other.code()));
        findings.count(key, found);
        if (!found) {
          add(
              wanted.isRequired() ? Rule.MISSING_INPUT : Rule.UNREPORTED,
              method,
              CodeNames.of(signature)
                  + " needs its "
                  + port.name()
                  + ". Add a method of "
                  + String.join(" or ", wanted.groups())
                  + ".");
        }
      } else if (port instanceof In<?> in && required) {
        findings.count(key, input(method, signature, in, inputs, stated));
      } else if (port instanceof In<?> in
          && Requirements.isOption(in)
          && stated.stream().noneMatch(in.quantity()::matches)) {
        add(
            Rule.OPTION_UNREPORTED,
            method,
            signature.code()
                + " is given no "
                + in.quantity()
                + " ("
                + in.quantity().name()
                + "). Add it, if one was set.");
      }
    }
  }

  private boolean input(
      Element method,
      Signature signature,
      In<?> port,
      List<Element> inputs,
      List<Quantity> stated) {
    Quantity wanted = port.quantity();
    if (port.gridQuantity().matches(Q.TIME) && stated.stream().noneMatch(Q.TIME::matches)) {
      add(
          Rule.UNREPORTED,
          method,
          CodeNames.of(signature)
              + " works on a curve in time, but has no Q.GE1.004 (Time). Add it beside the data.");
    }
    // Data, grids and what a fit itself computes may stand under any code.
    boolean general = wanted.code().matches("Q\\.(GE1\\.00[12]|OP1\\.0(01|12|13))");
    if (general
        ? !stated.isEmpty()
        : stated.stream().anyMatch(quantity -> PortLookup.takes(port, quantity))) {
      return true;
    }
    Optional<Element> blood =
        inputs.stream()
            .filter(
                input ->
                    wanted.matches(Q.CONCENTRATION)
                        && Conformance.isBloodFor(quantity(input), wanted))
            .findFirst();
    if (blood.isPresent()) {
      add(
          Rule.BLOOD_FOR_PLASMA,
          blood.get(),
          signature.code()
              + " needs the AIF in plasma ("
              + wanted
              + "), but is given blood, so flows and volumes come out as those of blood. Convert it"
              + " first with M.ID1.005 and a haematocrit.");
      return true;
    }
    if (port.role() == In.Role.PARAMETER && derivable(stated).stream().anyMatch(wanted::matches)) {
      add(
          Rule.DERIVED_PARAMETER,
          method,
          port.name()
              + " ("
              + wanted
              + ") of "
              + signature.code()
              + " is not listed, but follows from what is by the identities of M.ID1. Say which"
              + " identity was used.");
      return true;
    }
    add(
        Rule.MISSING_INPUT,
        method,
        CodeNames.of(signature)
            + " needs "
            + wanted
            + " ("
            + wanted.name()
            + "). Add it as an InputQuantity.");
    return false;
  }

  /** These quantities, and each that an identity gives once all its others are known. */
  private List<Quantity> derivable(List<Quantity> stated) {
    List<Quantity> known = new ArrayList<>(stated);
    List<Signature> identities =
        findings.registry().processes().values().stream()
            .map(Process::signature)
            .filter(signature -> signature.code().startsWith("M.ID1"))
            .toList();
    for (int before = -1; before < known.size(); ) {
      before = known.size();
      for (Signature identity : identities) {
        List<Quantity> unknown =
            Stream.concat(
                    identity.parameters().stream().map(In::quantity),
                    identity.outputs().stream().limit(1).map(Out::quantity))
                .filter(quantity -> known.stream().noneMatch(quantity::matches))
                .toList();
        if (unknown.size() == 1) {
          known.addAll(unknown);
        }
      }
    }
    return known;
  }

  private List<Element> elements(Element step, String tag) {
    return step.tree()
        .filter(element -> element.name().equals(tag) && meanings.containsKey(element))
        .toList();
  }

  private String code(Element element) {
    return Objects.requireNonNull(meanings.get(element)).code();
  }

  private Quantity quantity(Element element) {
    Quantity plain = Quantity.of(code(element));
    String suffix = suffix(element.get("code"));
    try {
      return plain.in(
          suffix.isEmpty() ? element.get("subscript").replaceFirst(" *\\(.*", "") : suffix);
    } catch (InputException reportedWithTheCode) {
      return plain;
    }
  }

  private void add(Rule rule, Element element, String message) {
    findings.add(rule, new Place(source, element.line("code")), element.get("code"), message);
  }
}

package org.perfusionlexicon.engine.resolve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.spelling.Spelling;

/** Finds what a dot reaches in a reference: an output, a member or a grid. */
record Parts(Request request, Registry registry, InputResolver inputs, Wiring wiring) {
  Referent part(Referent item, String name, String part, Place place, ResolutionLog log) {
    if (item instanceof Referent.Setting setting) {
      if (part.equals("grid")) {
        return new Referent.Wired(
            wiring.gridOf(inputs.adHoc(name, setting.doc(), Doc.of(Map.of(), place), log)));
      }
      return setting
          .doc()
          .get(part)
          .<Referent>map(Referent.Setting::new)
          .orElseGet(
              () ->
                  isMainOutput(name, part)
                      ? item
                      : noPart(name, part, setting.doc().entries().keySet(), place));
    }
    if (!(item instanceof Referent.Wired wired)) {
      return item;
    }
    if (part.endsWith(".grid")) {
      return part(
          part(item, name, part.substring(0, part.length() - ".grid".length()), place, log),
          name,
          "grid",
          place,
          log);
    }
    Wire found = wired.parts().get(part);
    if (found == null && part.startsWith("Q.")) {
      Quantity wanted = registry.quantity(part);
      found =
          wired.parts().values().stream()
              .filter(wire -> wire.quantity().matches(wanted))
              .findFirst()
              .orElse(null);
    }
    if (found != null) {
      return new Referent.Wired(found);
    }
    return part.equals("grid")
        ? new Referent.Wired(wiring.gridOf(wired.main()))
        : noPart(name, part, wired.parts().keySet(), place);
  }

  /** Whether a step, now replaced by a value, would have had this as its first output. */
  private boolean isMainOutput(String step, String output) {
    return Optional.ofNullable(request.file().steps().get(step)).stream()
        .flatMap(doc -> doc.items().stream())
        .map(doc -> doc.textAt("process"))
        .filter(code -> !code.isBlank())
        .flatMap(code -> registry.candidates(code).stream())
        .flatMap(process -> process.signature().outputs().stream().limit(1))
        .anyMatch(port -> port.name().equals(output));
  }

  private Referent noPart(String name, String part, Set<String> parts, Place place) {
    Doc step = request.file().steps().get(name);
    if (request.open() && step != null && step.items().size() > 1) {
      // Another of the step's alternatives may have that output.
      return new Referent.Broken();
    }
    return new Referent.Absent(
        List.of(),
        List.of(
            new Problem(
                Problem.Rule.UNKNOWN_NAME,
                place,
                "",
                "'"
                    + name
                    + "' has no output '"
                    + part
                    + "'. "
                    + Spelling.mend(part, parts)
                    + ".")));
  }
}

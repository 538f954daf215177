package org.perfusionlexicon.audit.reference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Digits;

/** A port in a user's words, for {@code show} and the reference alike. */
public record Explanation(String name, String code, String meaning, String takes, String fallback) {
  public static Explanation of(Port port) {
    if (port instanceof MethodPort<?> method) {
      return new Explanation(
          port.name(),
          "",
          port.description(),
          "a method of " + String.join(" or ", method.groups()),
          method
              .fallback()
              .map(code -> "default " + code)
              .orElse(method.isRequired() ? "" : "optional"));
    }
    if (port instanceof Out<?> out) {
      return new Explanation(
          port.name(),
          out.quantity().toString(),
          meaning(port, out.quantity()),
          typed(out.type(), out.quantity().unit()),
          "");
    }
    In<?> in = (In<?>) port;
    String takes =
        in.choices().isEmpty()
            ? (in.isWhole() && in.type() == Scalar.class
                ? "whole number"
                : typed(in.type(), in.quantity().unit()))
            : String.join(", ", in.choices());
    String fallback =
        in.fallback().map(value -> "default " + value).orElse(in.isRequired() ? "" : "optional");
    Unit unit = in.quantity().unit();
    if (in.role() == In.Role.PARAMETER) {
      boolean bounded =
          Double.isFinite(in.bounds().lower()) || Double.isFinite(in.bounds().upper());
      fallback =
          (fallback.isEmpty() ? "" : fallback + "; ")
              + "can be fitted"
              + (bounded
                  ? ", from "
                      + rounded(in.bounds().lower(), unit)
                      + " to "
                      + rounded(in.bounds().upper(), unit)
                  : "");
    }
    return new Explanation(
        port.name(),
        in.quantity().toString(),
        meaning(port, in.quantity())
            + (in.aliases().isEmpty() ? "" : " (also " + String.join(", ", in.aliases()) + ")"),
        takes,
        fallback);
  }

  /** An input of a pipeline. */
  public static String of(Doc input) {
    List<String> parts = new ArrayList<>();
    input
        .get("description")
        .ifPresent(text -> parts.add(text.text().strip().replaceFirst("\\.$", "")));
    input.get("quantity").ifPresent(code -> parts.add(code.text()));
    input.get("choices").ifPresent(words -> parts.add("one of " + joined(words, ", ")));
    input.get("from").ifPresent(keys -> parts.add("else read from " + joined(keys, " or ")));
    input.get("default").ifPresent(value -> parts.add("default " + value.text()));
    return String.join("; ", parts);
  }

  /** What there is to say of a process besides its ports, by label. */
  public static Map<String, String> remarks(Signature signature) {
    Optional<Catalogue.Entry> entry =
        Catalogue.find(signature.code()).filter(found -> !signature.isUnlisted());
    Map<String, String> remarks = new LinkedHashMap<>();
    remarks.put(
        "",
        signature.description()
            + (signature.isManual() ? " It is recorded as a manual step." : ""));
    remarks.put("Notation", entry.map(Catalogue.Entry::notation).orElse(""));
    remarks.put(
        "Departure from the printed entry",
        signature.departure().isEmpty()
            ? entry
                .map(Catalogue.Entry::note)
                .filter(note -> !note.equals("manual step"))
                .orElse("")
            : signature.departure());
    remarks.put("Reference", signature.reference());
    remarks.values().removeIf(String::isBlank);
    return remarks;
  }

  private static String joined(Doc list, String separator) {
    return list.items().stream().map(Doc::text).collect(Collectors.joining(separator));
  }

  private static String rounded(double coherent, Unit unit) {
    return Unit.ONE.formatNumber(Digits.rounded(unit.fromCoherent(coherent), 6));
  }

  private static String meaning(Port port, Quantity quantity) {
    return port.description().isEmpty() ? quantity.name() : port.description();
  }

  private static String typed(Class<?> type, Unit unit) {
    return Shapes.word(type) + (unit.isStated() && !unit.equals(Unit.ONE) ? " in " + unit : "");
  }
}

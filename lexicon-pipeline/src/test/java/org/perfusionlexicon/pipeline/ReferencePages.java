package org.perfusionlexicon.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.audit.reference.Explanation;
import org.perfusionlexicon.engine.bind.Registry;

/** Renders the reference pages from the signatures. */
final class ReferencePages {
  private ReferencePages() {}

  /** Each page's text, by its path under {@code docs}. */
  static Map<String, String> pages(Registry registry) {
    Map<String, List<Signature>> groups = new LinkedHashMap<>();
    for (Catalogue.Entry entry : Catalogue.entries()) {
      registry.processes().values().stream()
          .map(Process::signature)
          .filter(signature -> Catalogue.find(signature.code()).orElseThrow().equals(entry))
          .forEach(
              signature ->
                  groups
                      .computeIfAbsent(
                          entry.code().substring(0, 4).replace("M.MS", "M.SM"),
                          key -> new ArrayList<>())
                      .add(signature));
    }
    Map<String, String> pages = new TreeMap<>();
    StringBuilder index =
        new StringBuilder(
            "# Reference\n\n"
                + "Every process, with its ports. These pages are generated from the signatures, as"
                + " `lexicon show CODE` is.\n\n"
                + "| Code | Name |\n"
                + "| --- | --- |\n");
    StringBuilder errata =
        new StringBuilder(
            """
            # Where we depart from the printed lexicon

            These are our findings on CAPLEX at commit %s; OSIPI has not confirmed them. Corrected formulas
            were checked against the entries' own differential equations, simulations and dimensions, not against the
            papers they cite. `lexicon show CODE` prints the same notes, and the audit points them out.

            ## Throughout

            - The formulas hold only in coherent units, which the listed ones are not. We compute in seconds, fractions,
              mM and radians, and convert at the boundary.
            - Indices count from 1.
            - P.SC1.001, P.SC2.001 and P.SC2.002 are each printed twice. We add `/calibration` or `/conversion`, and
              accept the bare code where the context decides.
            - M.MS3.001 to 003 may be written M.SM3. G.US.999, Q.BL.999 and Q.DC1.999 are read as G.US1.999, Q.BL1.999 and Q.CD1.999.
            - A compartment may be written `Q.IC1.001.a,p` or `Q.IC1.001.[a,p]`. A comma narrows; joined letters pool.

            ## By entry

            | Code | Departure |
            | --- | --- |
            """
                .formatted(Catalogue.LEXICON_VERSION));
    Catalogue.entries().stream()
        .filter(entry -> entry.code().startsWith("Q") && entry.note().contains("wrong"))
        .forEach(
            entry -> errata.append(row(entry.code(), entry.name() + ": " + entry.note() + ".")));
    groups.forEach(
        (group, signatures) -> {
          pages.put(
              "reference/" + group + ".md",
              "# "
                  + group
                  + "\n"
                  + signatures.stream().map(ReferencePages::section).collect(Collectors.joining()));
          for (Signature signature : signatures) {
            index.append(
                row(
                    "["
                        + signature.code()
                        + "]("
                        + group
                        + ".md#"
                        + signature.code().toLowerCase(Locale.ROOT).replaceAll("[./]", "")
                        + ")",
                    signature.name()));
            if (!signature.departure().isEmpty()) {
              errata.append(row(signature.code(), signature.departure()));
            }
          }
        });
    pages.put("reference/README.md", index.toString());
    pages.put("errata.md", errata.toString());
    return pages;
  }

  private static String section(Signature signature) {
    StringBuilder text =
        new StringBuilder(
            "\n## " + signature.code() + "\n\n**" + escaped(signature.name()) + "**\n\n");
    Explanation.remarks(signature)
        .forEach(
            (label, remark) ->
                text.append(label.isEmpty() ? "" : label + ": ")
                    .append(escaped(remark))
                    .append("\n\n"));
    text.append(
        "| Port | Quantity | Meaning | Type | Default |\n| --- | --- | --- | --- | --- |\n");
    for (Port port : signature.ports()) {
      Explanation said = Explanation.of(port);
      text.append(
          row(
              (port instanceof Out ? "→ `" : "`") + said.name() + "`",
              said.code(),
              said.meaning(),
              said.takes(),
              said.fallback().replaceFirst("^default ", "")));
    }
    return text.toString();
  }

  private static String row(String first, String... rest) {
    return "| "
        + first
        + " | "
        + Arrays.stream(rest).map(ReferencePages::escaped).collect(Collectors.joining(" | "))
        + " |\n";
  }

  private static String escaped(String text) {
    return text.replaceAll("[|*<]", "\\\\$0");
  }
}

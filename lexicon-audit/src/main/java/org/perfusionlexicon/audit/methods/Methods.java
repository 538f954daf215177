package org.perfusionlexicon.audit.methods;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.engine.bind.Plugin;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.run.Outcome;

/**
 * A methods section, in plain text. It is made from a resolved plan, so it says what ran. It names
 * no file, since a path may identify a patient.
 *
 * @param references cited in the paragraph as [1], [2], ...
 * @param notes what the processes recorded as they ran
 */
public record Methods(
    String paragraph, List<String> references, List<String> notes, List<Setting> settings) {
  /** The methods text has this name in a result folder. */
  public static final String FILE = "methods.md";

  private static final String LEXICON_PAPER =
      "Dickie BR, et al. A community-endorsed open-source lexicon for contrast agent-based"
          + " perfusion MRI. Magn Reson Med 2024;91:1761-1773. doi:10.1002/mrm.29840";

  /**
   * One row of the table of settings.
   *
   * @param step its number in the order of the paragraph; 0 for what belongs to no step
   * @param source who chose the value
   */
  public record Setting(int step, String method, String name, String value, String source) {}

  /** Writes the methods of a run. */
  public static Methods of(Outcome outcome, List<Plugin> plugins) {
    return of(outcome.plan(), RunFacts.of(outcome, plugins));
  }

  /** Writes the methods of a plan that has not run. */
  public static Methods of(Plan plan, List<Plugin> plugins) {
    return of(plan, RunFacts.of(plan, plugins));
  }

  static Methods of(Plan plan, RunFacts facts) {
    Terms terms = new Terms(plan, facts.item());
    StepOrder order = StepOrder.of(plan);
    String opening =
        "Data were analysed with Perfusion Lexicon "
            + facts.version("product")
            + " on Java "
            + facts.version("java").replaceFirst(".* (\\d[\\d.]*).*", "$1")
            + (facts.plugins().isEmpty()
                ? ""
                : ", with the plug-in"
                    + (facts.plugins().size() > 1 ? "s " : " ")
                    + Words.list(facts.plugins()))
            + ". Codes refer to the OSIPI contrast-agent based perfusion lexicon, CAPLEX, at"
            + " revision "
            + facts.version("lexicon")
            + " "
            + terms.cite(LEXICON_PAPER)
            + ".";
    String body = facts.acquisition().sentence() + " " + new Paragraph(plan, order, terms).write();
    List<Setting> settings = new SettingsTable(plan, order, terms, facts.givenPorts()).rows();
    return new Methods(
        (opening + " " + body + " " + facts.tally()).replaceAll("\\s+", " ").strip(),
        terms.references(),
        facts.notes(),
        settings);
  }

  /** A journal's paragraph, with its references but no notes or table. */
  static Methods brief(Plan plan, RunFacts facts) {
    Terms terms = new Terms(plan, facts.item());
    Checklist checklist = PlanChecklist.of(plan, facts.acquisition());
    String paragraph =
        checklist.kind().map(kind -> kind + "-MRI data").orElse("Data")
            + " were analysed with Perfusion Lexicon "
            + facts.version("product")
            + "; codes are those of the OSIPI lexicon, CAPLEX "
            + terms.cite(LEXICON_PAPER)
            + ". "
            + ShortParagraph.write(plan, checklist, facts.acquisition(), terms);
    return new Methods(
        paragraph.replaceAll("\\s+", " ").strip(), terms.references(), List.of(), List.of());
  }

  /** What a run's record must keep beside its plan, for this text to be written again from it. */
  public static Map<String, Object> toRecord(Plan plan) {
    return new TreeMap<>(
        Map.of(
            Acquisition.KEY,
            Acquisition.of(plan).numbers(),
            GivenPorts.KEY,
            GivenPorts.of(plan).names().orElseThrow()));
  }

  /** The references, as a BibTeX file. */
  public String bibtex() {
    return Bibliography.bibtex(references);
  }

  /** As Markdown, with codes linked to the lexicon. Nothing in the text can become markup. */
  public String markdown() {
    StringBuilder out = new StringBuilder("# Methods\n\n" + markdown(paragraph) + "\n");
    if (!notes.isEmpty()) {
      out.append('\n')
          .append(markdown("Noted during the run: " + String.join(" ", notes)))
          .append('\n');
    }
    out.append("\n## References\n\n");
    for (int i = 0; i < references.size(); i++) {
      out.append(i + 1).append(". ").append(markdown(references.get(i))).append('\n');
    }
    if (settings.isEmpty()) {
      return out.toString();
    }
    out.append("\n## Settings\n\n")
        .append("| Step | Method | Setting | Value | Source |\n")
        .append("| --- ".repeat(5))
        .append("|\n");
    Setting above = new Setting(-1, "", "", "", "");
    for (Setting row : settings) {
      boolean sameStep = row.step() == above.step();
      out.append(
          Stream.of(
                  sameStep || row.step() == 0 ? "" : String.valueOf(row.step()),
                  sameStep && row.method().equals(above.method()) ? "" : row.method(),
                  row.name(),
                  row.value(),
                  row.source())
              .map(Methods::markdown)
              .collect(Collectors.joining(" | ", "| ", " |\n")));
      above = row;
    }
    return out.toString();
  }

  private static String markdown(String text) {
    // An underscore inside a word, and a bracket that no link follows, are plain text already.
    return Links.replace(
        text,
        plain ->
            plain
                .replaceAll("[\\s\\p{Cntrl}]+", " ")
                .replaceAll(
                    "[\\\\`*<>|&~$!#]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])|(?<=])[(\\[:]", "\\\\$0"),
        (code, address) -> "[" + code + "](" + address + ")");
  }
}

package org.perfusionlexicon.audit.check;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.audit.check.ProseCompleteness.Mention;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.manuscript.Manuscript;
import org.perfusionlexicon.audit.prose.ProseChecklist;
import org.perfusionlexicon.audit.prose.Vocabulary;
import org.perfusionlexicon.support.Place;

/** Audits a paper: by the checklist, and by holding any codes that it cites against the lexicon. */
final class ProseAudit {
  private static final String CAVEAT =
      "The audit reads prose by a vocabulary and rules, and can miss or misread what is said: check"
          + " each item against its quote.";
  private static final int LABEL_WORDS = 9;
  private static final Pattern SENTENCE_END =
      Pattern.compile("(?<!\\bal|\\b[Rr]ef)[.!?](?=\\s+[A-Z])|\\n\\s*\\n|[|\\u2029]");
  private static final Pattern VALUE =
      Pattern.compile(
          "\\)?\\s*(?:=|:|of|was)\\s*-?\\d[\\d.]*\\s?([^\\s\\d,;()]*[^\\s\\d,;().])(?=[\\s,;).]|$)(?!\\s*[/\\d−-])");

  private final String text;
  private final String source;
  private final Findings findings;
  private final Map<String, Mention> methods = new LinkedHashMap<>();
  private final Map<String, Mention> quantities = new LinkedHashMap<>();

  private ProseAudit(Manuscript paper, Findings findings) {
    this.text = paper.text();
    this.source = paper.source();
    this.findings = findings;
  }

  static AuditReport of(Manuscript paper, Vocabulary vocabulary, Findings findings) {
    Checklist checklist = ProseChecklist.of(paper, vocabulary);
    ChecklistFindings.add(checklist, paper.source(), findings);
    ProseAudit audit = new ProseAudit(paper, findings);
    audit.codes();
    // An optimizer's own settings are asked for even where it is named without its code.
    Entry optimizer = checklist.entry(Item.OPTIMIZER);
    optimizer.codes().stream()
        .filter(code -> code.startsWith("G.OP1"))
        .forEach(
            code ->
                audit.methods.putIfAbsent(
                    code, new Mention(code, new Place(paper.source(), optimizer.line()))));
    new ProseCompleteness(audit.text, audit.methods, audit.quantities, findings).check();
    return findings.audit((CAVEAT + " " + paper.caveat()).strip(), checklist);
  }

  private void codes() {
    List<Integer> ends = SENTENCE_END.matcher(text).results().map(end -> end.end()).toList();
    Map<String, Boolean> cited = new LinkedHashMap<>();
    Matcher code = CodeNames.CODE.matcher(text);
    while (code.find()) {
      String written = code.group();
      int next = -Collections.binarySearch(ends, code.start() + 1) - 1;
      int start = next <= 0 ? 0 : ends.get(next - 1);
      String sentence =
          text.substring(start, next < 0 || next == ends.size() ? text.length() : ends.get(next));
      Mention mention = new Mention(written, place(code.start()));
      String label = label(text.substring(Math.max(start, code.start() - 200), code.start()));
      List<Catalogue.Entry> own = findings.code(written, label, mention.place());
      if (own.isEmpty()) {
        continue;
      }
      findings
          .requirements()
          .contradiction(label, own)
          .filter(
              named ->
                  !sentence.contains(named.code())
                      && !isNamedMoreFully(own.get(0), label, sentence))
          .ifPresent(
              named -> findings.mislabelled(written, own.get(0), label, named, mention.place()));
      if (written.startsWith("Q")) {
        quantities.putIfAbsent(own.get(0).code() + "." + XmlFlow.suffix(written), mention);
        Matcher value = VALUE.matcher(text).region(code.end(), text.length());
        if (value.lookingAt()
            && Findings.parse(value.group(1)).isPresent()
            && !own.get(0).unit().equals("a.u.")) {
          findings.unit(written, own.get(0), value.group(1), mention.place());
        }
      } else if (written.contains(".999")) {
        methods.putIfAbsent(written, mention);
        cited.merge(written, Findings.isCited(sentence), Boolean::logicalOr);
        // A word before the name, such as "truncated", may be just what sets the method apart.
        boolean whole =
            Pattern.compile("(?i)(^|\\b(the|by|with|using))\\s*" + Pattern.quote(label))
                .matcher(sentence)
                .find();
        findings.covered(written, whole && !written.contains("/") ? label : "", mention.place());
      } else if (own.size() == 1) {
        methods.putIfAbsent(own.get(0).code(), mention);
      }
    }
    cited.forEach(
        (written, isCited) ->
            findings.unlisted(
                written,
                "",
                isCited,
                "Cite one in the same sentence",
                Objects.requireNonNull(methods.get(written)).place()));
  }

  /** The longest name of the lexicon that stands just before a code's bracket. */
  private static String label(String before) {
    if (!before.matches("(?s).*[(\\[]\\s*((CAPLEX|OSIPI|code):?\\s*)*")) {
      return "";
    }
    List<String> last =
        List.of(
            before
                .substring(0, Math.max(before.lastIndexOf('('), before.lastIndexOf('[')))
                .strip()
                .split("\\s+", -1));
    return IntStream.range(Math.max(0, last.size() - LABEL_WORDS), last.size())
        .mapToObj(i -> String.join(" ", last.subList(i, last.size())))
        .filter(label -> !CodeNames.called(label).isEmpty())
        .findFirst()
        .orElse("")
        .replaceFirst("(?i)^the ", "");
  }

  /** As in "the extended form of the Tofts model (M.IC1.005)". */
  private static boolean isNamedMoreFully(Catalogue.Entry own, String label, String sentence) {
    List<String> name = CodeNames.words(CodeNames.key(own.name()));
    return CodeNames.words(sentence).containsAll(name) && !CodeNames.words(label).containsAll(name);
  }

  private Place place(int offset) {
    return new Place(source, 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count());
  }
}

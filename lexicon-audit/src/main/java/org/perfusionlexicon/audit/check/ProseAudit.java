package org.perfusionlexicon.audit.check;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.audit.check.ProseCompleteness.Mention;
import org.perfusionlexicon.support.Place;

/**
 * Audits a methods section by the codes it cites and the lexicon's names it uses. Names are not
 * unique and prose is free, so only a code can be in error.
 */
final class ProseAudit {
  private static final String CAVEAT =
      "In prose, the audit sees only codes and the lexicon's names: it does not understand the"
          + " text. It may miss what is said in other words, and cannot tell whether what is named"
          + " was done.";
  private static final int LABEL_WORDS = 9;
  private static final Pattern SENTENCE_END =
      Pattern.compile("(?<!\\bal|\\b[Rr]ef)[.!?](?=\\s+[A-Z])|\\n\\s*\\n|\\|");
  private static final Pattern VALUE =
      Pattern.compile(
          "\\)?\\s*(?:=|:|of|was)\\s*-?\\d[\\d.]*\\s?([^\\s\\d,;()]*[^\\s\\d,;().])(?=[\\s,;).]|$)(?!\\s*[/\\d−-])");
  // Everyday phrases that are also names of methods.
  private static final Set<String> EVERYDAY =
      Set.of(
          "fixed value",
          "minimum value",
          "forward",
          "k mean clustering",
          "fitting",
          "normal distribution",
          "gaussian distribution",
          "gradient echo",
          "spin echo",
          "ge",
          "se");

  private final String text;
  private final String source;
  private final Findings findings;
  private final Map<String, Mention> methods = new LinkedHashMap<>();
  private final Map<String, Mention> quantities = new LinkedHashMap<>();

  private ProseAudit(String markdown, String source, Findings findings) {
    this.text =
        markdown
            .replaceAll("\\[([^\\[\\]\\n]{1,200})]\\([^()\\n]{1,500}\\)", "$1")
            .replace("<sup>", "^")
            .replaceAll("</?[a-z]{1,6}>|[\\\\`${}~]|\\*\\*|(?<!\\w)\\*|(?<![2])\\*(?!\\w)", "");

    this.source = source;
    this.findings = findings;
  }

  static AuditReport of(String markdown, String source, Findings findings) {
    ProseAudit audit = new ProseAudit(markdown, source, findings);
    audit.codes();
    audit.names();
    new ProseCompleteness(audit.text, audit.methods, audit.quantities, findings).check();
    return findings.audit(CAVEAT);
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

  /** Finds the methods that are named without a code, where the name can mean nothing else. */
  private void names() {
    Map<String, Catalogue.Entry> byName =
        new TreeMap<>(
            Comparator.comparingInt((String name) -> -name.length())
                .thenComparing(Comparator.naturalOrder()));
    for (Catalogue.Entry entry : Catalogue.entries()) {
      CodeNames.names(entry).stream()
          .filter(
              name ->
                  !entry.code().startsWith("Q")
                      && !entry.code().matches("G\\.(CD|US|AV).*")
                      && CodeNames.called(name).equals(List.of(entry))
                      && !EVERYDAY.contains(CodeNames.key(name))
                      && (CodeNames.words(name).size() > 1
                          || name.matches("Patlak|Freehand|[A-Z\\d]{4,}|ETM|SVD|VFA")))
          .forEach(name -> byName.put(name, entry));
    }
    // A longer name is struck out once it is found, so that "extended Tofts" is not also "Tofts".
    StringBuilder rest = new StringBuilder(text);
    byName.forEach(
        (name, entry) -> {
          String pattern =
              CodeNames.words(name).stream()
                  .map(word -> Pattern.quote(word).replace("ization", "i\\E[sz]\\Qation") + "s?")
                  .collect(Collectors.joining("[\\s_,()–-]{0,3}", "\\b", "\\b"));
          Pattern.compile(pattern, Pattern.CASE_INSENSITIVE)
              .matcher(rest.toString())
              .results()
              .forEachOrdered(
                  match -> {
                    methods.putIfAbsent(
                        entry.code(), new Mention(entry.code(), place(match.start())));
                    rest.replace(match.start(), match.end(), "#".repeat(match.group().length()));
                  });
        });
  }

  private Place place(int offset) {
    return new Place(source, 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count());
  }
}

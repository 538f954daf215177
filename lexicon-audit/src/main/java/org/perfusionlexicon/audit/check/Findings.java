package org.perfusionlexicon.audit.check;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.methods.Words;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;

/** Collects findings, and holds the checks that are the same in a pipeline, in XML and in prose. */
final class Findings {
  private static final Pattern CITATION =
      Pattern.compile(
          "\\b(19|20)\\d\\d[a-z]?\\b|\\bet"
              + " al\\b|(?i:doi)|https?://|\\[\\^?\\d[\\d,\\s–-]*]|\\(\\d{1,3}\\)|\\[@|\\[ref]|[⁰¹²³⁴-⁹]|\\^\\d|\\b[Rr]efs?\\.?"
              + " ?\\d");
  // Codes of drafts, met in the lexicon's own pages. A digit cannot just be put in: G.SE2.004 is
  // k-means.
  private static final Map<String, String> OBSOLETE =
      Map.ofEntries(
          Map.entry("Q.E.003", "Q.EL1.003"),
          Map.entry("Q.EP.003", "Q.EL1.003"),
          Map.entry("Q.E.008", "Q.EL1.008"),
          Map.entry("Q.SE.002", "Q.SE1.002"),
          Map.entry("Q.SE.003", "Q.SE1.003"),
          Map.entry("Q.O.005", "Q.OP1.005"),
          Map.entry("Q.PH.012", "Q.PH1.012"),
          Map.entry("Q.PH.005", "Q.PH1.005"),
          Map.entry("Q.I.002", "Q.IC1.001"),
          Map.entry("Q.G.004", "Q.GE1.004"),
          Map.entry("G.SE.001", "G.SE1.001"),
          Map.entry("G.SE.002", "G.SE1.002"),
          Map.entry("G.SE.004", "G.SE2.001"));

  private final Registry registry;
  private final Requirements requirements;
  private final Set<RuleFinding> found = new LinkedHashSet<>();
  private final Set<String> remarked = new HashSet<>();
  private final Map<String, Boolean> items = new HashMap<>();

  Findings(Registry registry) {
    this.registry = registry;
    this.requirements = new Requirements(registry);
  }

  Registry registry() {
    return registry;
  }

  Requirements requirements() {
    return requirements;
  }

  void add(Rule rule, Place place, String code, String message) {
    found.add(new RuleFinding(rule, place, code, message));
  }

  void add(Problem problem) {
    add(Rule.valueOf(problem.rule().name()), problem.place(), problem.code(), problem.message());
  }

  /** Whether a fault of this code on this line is known already. */
  boolean has(Place place, String code) {
    return found.stream()
        .anyMatch(
            finding ->
                finding.place().equals(place)
                    && finding.code().equals(code)
                    && finding.severity() != Rule.Severity.NOTE);
  }

  /** Counts a required item. One that recurs under a key is reported only if it always is. */
  void count(String key, boolean reported) {
    items.merge(key, reported, Boolean::logicalAnd);
  }

  AuditReport audit(String caveat) {
    return audit(caveat, Checklist.NONE);
  }

  AuditReport audit(String caveat, Checklist checklist) {
    return new AuditReport(
        found.stream()
            .sorted(
                Comparator.comparing(RuleFinding::severity)
                    .thenComparingInt(finding -> finding.place().line()))
            .toList(),
        (int) items.values().stream().filter(Boolean::booleanValue).count(),
        items.size(),
        caveat,
        checklist);
  }

  static boolean isCited(String text) {
    return CITATION.matcher(text).find();
  }

  /** The entries that a written code may mean, which are two for one that is printed twice. */
  List<Catalogue.Entry> code(String written, String label, Place place) {
    String bare = CodeNames.bare(written);
    List<Catalogue.Entry> entries = CodeNames.entries(OBSOLETE.getOrDefault(bare, bare));
    if (OBSOLETE.containsKey(bare)) {
      add(
          Rule.OBSOLETE_CODE,
          place,
          written,
          written + " is an obsolete code. Write " + CodeNames.of(entries.get(0)) + ".");
    } else if (entries.isEmpty()) {
      List<Catalogue.Entry> named = CodeNames.called(label);
      add(
          Rule.UNKNOWN_CODE,
          place,
          written,
          "'"
              + written
              + "' is not a code of the lexicon. "
              + (named.size() == 1
                  ? "Write " + CodeNames.of(named.get(0))
                  : "See 'lexicon list "
                      + bare.replaceFirst("\\d*\\.\\d*$", "")
                      + "' for the codes there are")
              + ".");
    } else if (written.startsWith("Q") && !written.contains(".[j]")) {
      try {
        Quantity.of(written);
      } catch (InputException e) {
        add(Rule.UNKNOWN_CODE, place, written, String.valueOf(e.getMessage()));
      }
    }
    return entries;
  }

  void mislabelled(
      String written, Catalogue.Entry own, String label, Catalogue.Entry named, Place place) {
    add(
        Rule.LABEL_MISMATCH,
        place,
        written,
        written
            + " is '"
            + own.name()
            + "', but is called '"
            + label
            + "', which is "
            + named.code()
            + ". Correct the code or the name.");
  }

  /** Holds a stated unit against a quantity's. */
  void unit(String written, Catalogue.Entry entry, String text, Place place) {
    Unit usual = Unit.parse(entry.unit());
    if (!usual.isStated() || text.isEmpty() || text.equalsIgnoreCase("variable")) {
      return;
    }
    String right = usual.equals(Unit.ONE) ? "unitless" : usual.toString();
    Optional<Unit> stated = parse(text);
    boolean perMass = stated.filter(unit -> unit.times(Unit.parse("g/mL")).fits(usual)).isPresent();
    if (stated.isEmpty()
        || !(stated.get().fits(usual) || stated.get().equals(Unit.ARBITRARY) || perMass)) {
      add(
          Rule.WRONG_UNIT,
          place,
          written,
          "'" + text + "' is not a unit of " + CodeNames.of(entry) + ". Give it in " + right + ".");
    } else if (!stated.get().equals(usual)) {
      double factor = usual.fromCoherent(stated.get().toCoherent(1));
      add(
          Rule.OTHER_UNIT,
          place,
          written,
          CodeNames.of(entry)
              + " is given in '"
              + text
              + "', where the lexicon has '"
              + right
              + "'. "
              + (stated.get().fits(usual) && factor != 1
                  ? "Multiply values by " + Words.value(Scalar.of(factor)) + " to compare them"
                  : "Use the lexicon's unit, or say why not")
              + ".");
    }
  }

  static Optional<Unit> parse(String unit) {
    try {
      return Optional.of(Unit.parse(unit));
    } catch (InputException notAUnit) {
      return Optional.empty();
    }
  }

  /** Notes a manual step and any erratum, once for each method. */
  void remark(Signature signature, String written, Place place) {
    if (!remarked.add(signature.code())) {
      return;
    }
    if (signature.isManual()) {
      add(
          Rule.MANUAL_STEP,
          place,
          written,
          CodeNames.of(signature)
              + " rests on someone's judgement. Say who did it and how, and share the result.");
    }
    String note =
        signature.isUnlisted()
            ? ""
            : Catalogue.find(signature.code())
                .map(Catalogue.Entry::note)
                .filter(text -> !text.equals("manual step"))
                .orElse("");
    if (!note.isEmpty() || !signature.departure().isEmpty()) {
      add(
          Rule.ERRATUM,
          place,
          written,
          CodeNames.of(signature)
              + (note.isEmpty()
                  ? " is open to more than one reading as printed."
                  : " has an erratum: " + note + ".")
              + (signature.departure().isEmpty()
                  ? " Say which reading was used."
                  : " Our reading: " + signature.departure()));
    }
  }

  /** Checks a 999 item, which needs a reference and must not be something that is listed. */
  void unlisted(String written, String label, boolean cited, String mend, Place place) {
    count("reference " + written + " " + label, cited);
    if (!cited) {
      add(
          Rule.MISSING_REFERENCE,
          place,
          written,
          written + " is outside the lexicon and has no literature reference. " + mend + ".");
    }
    covered(written, label, place);
  }

  void covered(String written, String label, Place place) {
    Stream.of(label, written.contains("/") ? CodeNames.bare(written).replaceFirst(".*/", "") : "")
        .flatMap(name -> CodeNames.called(name).stream())
        .filter(entry -> entry.code().regionMatches(0, written, 0, "G.OP1".length()))
        .findFirst()
        .ifPresent(
            entry ->
                add(
                    Rule.LISTED_CODE_EXISTS,
                    place,
                    written,
                    written
                        + " seems to be "
                        + CodeNames.of(entry)
                        + ". Use that code, or say how it differs."));
  }
}

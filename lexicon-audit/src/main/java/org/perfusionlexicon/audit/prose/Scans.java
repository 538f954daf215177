package org.perfusionlexicon.audit.prose;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.perfusionlexicon.audit.checklist.Kind;
import org.perfusionlexicon.audit.manuscript.Sentence;

/** Follows which scan a text is speaking of, sentence by sentence. */
final class Scans {
  /** The scan that a value belongs to. */
  enum Scan {
    DYNAMIC(0),
    /** An earlier sentence or the heading named the dynamic series. */
    STILL_DYNAMIC(1),
    UNKNOWN(2),
    T1_MAP(3),
    OTHER(4);

    private final int doubt;

    Scan(int doubt) {
      this.doubt = doubt;
    }

    /** How doubtful it is that a value of this scan is the dynamic series'. */
    int doubt() {
      return doubt;
    }
  }

  // A scan that is not named again is forgotten after so many sentences.
  private static final int MEMORY = 4;
  private static final Pattern SETTINGS = Pattern.compile(";|\\d\\W*\\)|\\d ?ms");

  private final List<Term> terms;
  private final Pattern dynamicHint;
  private final Optional<Kind> kind;
  private NavigableMap<Integer, Scan> named = new TreeMap<>();
  private Scan carried = Scan.UNKNOWN;
  private Scan headed = Scan.UNKNOWN;
  private String heading = "";
  private String text = "";
  private int paragraph = -1;
  private int age;

  Scans(Vocabulary vocabulary, Optional<Kind> kind) {
    this.terms = vocabulary.terms("scan");
    this.dynamicHint = vocabulary.cue("dynamic");
    this.kind = kind;
  }

  /** Moves on to the next sentence. */
  void advance(Sentence sentence) {
    if (!sentence.heading().equals(heading)) {
      heading = sentence.heading();
      NavigableMap<Integer, Scan> inHeading = named(heading);
      headed =
          inHeading.values().stream().distinct().count() == 1
              ? remembered(inHeading)
              : Scan.UNKNOWN;
    }
    age = named.isEmpty() ? age + 1 : 0;
    if (sentence.paragraph() != paragraph || age >= MEMORY) {
      carried = headed;
    } else if (!named.isEmpty()) {
      carried = remembered(named);
    }
    paragraph = sentence.paragraph();
    text = sentence.text();
    named = named(text);
  }

  /**
   * The scan of a value in the present sentence: the last one named before it, or else the next.
   */
  Scan at(int offset) {
    Map.Entry<Integer, Scan> before = named.floorEntry(offset);
    if (before != null) {
      return before.getValue();
    }
    if (!named.isEmpty() && (carried != Scan.STILL_DYNAMIC || named.containsValue(Scan.DYNAMIC))) {
      return named.firstEntry().getValue();
    }
    return dynamicHint.matcher(text).find() ? Scan.STILL_DYNAMIC : carried;
  }

  /** Whether the present sentence names the dynamic series anywhere. */
  boolean namesDynamic() {
    return named.containsValue(Scan.DYNAMIC);
  }

  private static Scan remembered(NavigableMap<Integer, Scan> scans) {
    Scan last = scans.lastEntry().getValue();
    // A list of the protocol's scans leaves it open which of them comes next.
    return last == Scan.DYNAMIC
        ? Scan.STILL_DYNAMIC
        : scans.containsValue(Scan.DYNAMIC) ? Scan.UNKNOWN : last;
  }

  private NavigableMap<Integer, Scan> named(String words) {
    NavigableMap<Integer, String> meanings = new TreeMap<>();
    BitSet taken = new BitSet();
    terms.forEach(
        term -> term.take(words, taken).forEach(at -> meanings.put(at.start(), term.meaning())));
    NavigableMap<Integer, Scan> scans = new TreeMap<>();
    meanings.forEach(
        (offset, meaning) -> {
          // Words that follow a scan's name before any of its settings may only describe it.
          Optional<Integer> described =
              Optional.ofNullable(scans.floorKey(offset))
                  .filter(last -> !SETTINGS.matcher(words).region(last, offset).find());
          scan(meaning, described.map(meanings::get).orElse(""), !scans.isEmpty())
              .ifPresent(scan -> scans.put(offset, scan));
        });
    return scans;
  }

  /**
   * The scan that a row's words start to speak of, if they start one.
   *
   * @param described the meaning of the name that they may only describe; else empty
   * @param follows whether the sentence has named another scan before
   */
  private Optional<Scan> scan(String meaning, String described, boolean follows) {
    return Optional.ofNullable(
        switch (meaning) {
          case "DCE", "DSC" ->
              kind.map(Kind::name).orElse(meaning).equals(meaning) ? Scan.DYNAMIC : Scan.OTHER;
          case "dynamic" -> described.matches("DCE|DSC") ? null : Scan.DYNAMIC;
          case "other" -> Scan.OTHER;
          case "t1-map" -> Scan.T1_MAP;
          case "plain" -> described.matches("DCE|dynamic") ? null : Scan.OTHER;
          case "t1-weighted" ->
              kind.equals(Optional.of(Kind.DSC))
                  ? Scan.OTHER
                  : follows && described.isEmpty() ? Scan.UNKNOWN : null;
          default -> null;
        });
  }
}

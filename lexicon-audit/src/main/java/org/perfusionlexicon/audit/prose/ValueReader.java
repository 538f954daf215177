package org.perfusionlexicon.audit.prose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.checklist.Kind;
import org.perfusionlexicon.audit.checklist.Ranges;
import org.perfusionlexicon.audit.manuscript.Sentence;
import org.perfusionlexicon.audit.prose.Scans.Scan;

/** Finds all values that a paper gives, and picks for each item that of the dynamic series. */
final class ValueReader {
  private static final Set<Item> OF_A_SCAN =
      Set.of(Item.TR, Item.TE, Item.FLIP_ANGLE, Item.TEMPORAL_RESOLUTION);
  private static final Pattern DIGIT = Pattern.compile("\\d");

  private record Candidate(Reading reading, double value, Scan scan, Sentence sentence) {}

  private final Vocabulary vocabulary;
  private final Stance stance;
  private final Optional<Kind> kind;
  private final List<Sentence> sentences;
  private final List<Candidate> candidates = new ArrayList<>();

  ValueReader(Vocabulary vocabulary, Stance stance, Optional<Kind> kind, List<Sentence> sentences) {
    this.vocabulary = vocabulary;
    this.stance = stance;
    this.kind = kind;
    this.sentences = sentences;
    collect();
  }

  private void collect() {
    Amounts amounts = new Amounts(vocabulary);
    NamedValues named = new NamedValues(vocabulary, amounts);
    List<PhrasedValues> phrased =
        Item.numbers().stream().map(item -> new PhrasedValues(item, vocabulary, amounts)).toList();
    Pattern shared = vocabulary.cue("shared");
    boolean sharesSettings = sentences.stream().anyMatch(one -> shared.matcher(one.text()).find());
    Scans scans = new Scans(vocabulary, kind);
    for (Sentence sentence : sentences) {
      scans.advance(sentence);
      String text = sentence.text();
      if (!DIGIT.matcher(text).find()) {
        continue;
      }
      List<Reading> readings = new ArrayList<>(named.read(text));
      phrased.forEach(phrases -> readings.addAll(phrases.read(text)));
      for (Reading reading : readings) {
        Candidate candidate =
            new Candidate(reading, value(reading), scans.at(reading.start()), sentence);
        if (isEligible(candidate, scans.namesDynamic(), sharesSettings)
            && !stance.isAnothers(text, reading.start())) {
          candidates.add(candidate);
        }
      }
    }
  }

  /** A bare number is in the unit in which it makes sense. */
  private double value(Reading reading) {
    double value = reading.value();
    if (reading.hasUnit()) {
      return value;
    }
    if (reading.item() == Item.HAEMATOCRIT && value > 1) {
      return value / 100;
    }
    return reading.item() == Item.TR && kind.equals(Optional.of(Kind.DSC)) && value <= 3
        ? value * 1000
        : value;
  }

  /**
   * Whether a value can be the dynamic series'.
   *
   * @param namesDynamic whether its sentence also names the dynamic series
   * @param sharesSettings whether the T1 measurement may have had the same sequence
   */
  private boolean isEligible(Candidate candidate, boolean namesDynamic, boolean sharesSettings) {
    Item item = candidate.reading().item();
    // No scan has a setting of zero, but equations speak of it, as in "extrapolated to TE = 0".
    if (candidate.value() == 0) {
      return false;
    }
    if (!OF_A_SCAN.contains(item)) {
      return true;
    }
    return switch (candidate.scan()) {
      case OTHER -> item == Item.TEMPORAL_RESOLUTION && namesDynamic && isUsual(candidate);
      case T1_MAP ->
          isUsual(candidate)
              && (item == Item.TEMPORAL_RESOLUTION
                  || ((sharesSettings || namesDynamic) && item != Item.FLIP_ANGLE));
      case UNKNOWN -> isUsual(candidate) || !Ranges.isPossible(item, candidate.value());
      case STILL_DYNAMIC, DYNAMIC -> isUsual(candidate) || candidate.reading().row() == 0;
    };
  }

  private boolean isUsual(Candidate candidate) {
    return Ranges.isUsual(candidate.reading().item(), kind, candidate.value());
  }

  /** The likeliest value, or else the words that deny the item. */
  Entry read(Item item) {
    Comparator<Candidate> byScan =
        Comparator.comparingInt(
            candidate ->
                OF_A_SCAN.contains(item) || item == Item.DOSE
                    ? candidate.scan().doubt() - (isUsual(candidate) ? 2 : 0)
                    : 0);
    return candidates.stream()
        .filter(candidate -> candidate.reading().item() == item)
        .min(
            byScan
                .thenComparing(candidate -> candidate.scan() != Scan.DYNAMIC)
                .thenComparingInt(candidate -> candidate.reading().row())
                .thenComparing(candidate -> candidate.sentence().part()))
        .map(
            best ->
                Entry.ofValue(
                    item,
                    best.value(),
                    best.sentence().line(best.reading().start()),
                    best.sentence().quote(best.reading().start(), best.reading().end())))
        .or(() -> denials(item).findFirst())
        .orElse(Entry.absent(item));
  }

  private Stream<Entry> denials(Item item) {
    Pattern mention = Wording.whole(vocabulary.regex(item.key(), "mention"));
    return sentences.stream()
        .flatMap(
            sentence ->
                mention
                    .matcher(sentence.text())
                    .results()
                    .filter(
                        at ->
                            stance.of(sentence.text(), at.start(), at.end()) == Stance.Claim.DENIED)
                    .map(
                        at ->
                            Entry.ofCodes(
                                item,
                                List.of(),
                                sentence.line(at.start()),
                                sentence.quote(at.start(), at.end()))));
  }
}

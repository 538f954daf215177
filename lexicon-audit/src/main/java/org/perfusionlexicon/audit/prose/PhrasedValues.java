package org.perfusionlexicon.audit.prose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.perfusionlexicon.audit.checklist.Item;

/** Reads an item's values from the vocabulary's phrases, such as "one volume every 3 s". */
final class PhrasedValues {
  private record Phrase(Term term, Pattern pattern) {}

  private final Item item;
  private final Amounts amounts;
  private final List<Phrase> phrases;

  PhrasedValues(Item item, Vocabulary vocabulary, Amounts amounts) {
    this.item = item;
    this.amounts = amounts;
    this.phrases =
        vocabulary.terms(item.key()).stream()
            .filter(term -> term.meaning().matches("phrase|ignore"))
            .map(
                term ->
                    new Phrase(
                        term,
                        Wording.whole(
                            term.regex()
                                .replace("{VALUE}", amounts.regex(item, true))
                                .replace("{NUMBER}", amounts.regex(item, false)))))
            .toList();
  }

  List<Reading> read(String text) {
    List<Reading> readings = new ArrayList<>();
    BitSet taken = new BitSet();
    for (int row = 0; row < phrases.size(); row++) {
      Term term = phrases.get(row).term();
      Matcher match = phrases.get(row).pattern().matcher(text);
      while (match.find() && term.suits(text)) {
        int at = match.start("number");
        if (at < 0 || taken.get(at)) {
          continue;
        }
        taken.set(at);
        if (term.meaning().equals("phrase")) {
          double number = Amounts.number(match);
          String unit = match.group("unit");
          double value = unit == null ? number : amounts.value(item, number, unit).orElse(number);
          readings.add(new Reading(item, value, unit != null, row + 1, match.start(), match.end()));
        }
      }
    }
    return readings;
  }
}

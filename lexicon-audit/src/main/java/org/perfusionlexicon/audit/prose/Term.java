package org.perfusionlexicon.audit.prose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One row of the vocabulary.
 *
 * @param regex its words, to build larger patterns from
 * @param needs what the sentence must also hold
 * @param excludes what the sentence must not hold
 */
record Term(
    String topic,
    String meaning,
    String regex,
    Pattern words,
    Optional<Pattern> needs,
    Optional<Pattern> excludes) {
  /** The meaning of words that only look like something. */
  static final String NOTHING = "-";

  /** Finds the words in a sentence, where no earlier row has taken them, and takes them. */
  List<MatchResult> take(String sentence, BitSet taken) {
    List<MatchResult> found = new ArrayList<>();
    Matcher match = words.matcher(sentence);
    while (match.find() && suits(sentence)) {
      if (taken.get(match.start(), match.end()).isEmpty()) {
        found.add(match.toMatchResult());
        taken.set(match.start(), match.end());
      }
    }
    return found;
  }

  /** Whether a sentence has the context that this row asks for. */
  boolean suits(String sentence) {
    return needs.map(pattern -> pattern.matcher(sentence).find()).orElse(true)
        && excludes.filter(pattern -> pattern.matcher(sentence).find()).isEmpty();
  }
}

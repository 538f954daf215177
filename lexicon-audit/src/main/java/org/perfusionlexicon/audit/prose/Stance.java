package org.perfusionlexicon.audit.prose;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells what a sentence says was done from what it denies, or only cites. */
final class Stance {
  /** What a sentence says of the thing that it names. */
  enum Claim {
    USED,
    DENIED,
    CITED
  }

  private final Pattern deniedBefore;
  private final Pattern deniedAfter;
  private final Pattern cited;
  private final Pattern own;
  private final Pattern general;
  private final Pattern done;

  Stance(Vocabulary vocabulary) {
    deniedBefore =
        Wording.compile(Wording.START + vocabulary.regex("cue", "denied-before") + "[ (-]*$");
    deniedAfter = Wording.compile("\\)?" + vocabulary.regex("cue", "denied-after") + Wording.END);
    cited = vocabulary.cue("cited");
    own = vocabulary.cue("own");
    general = vocabulary.cue("general");
    done = vocabulary.cue("done");
  }

  /** The claim about the words of a span. */
  Claim of(String sentence, int start, int end) {
    // A bracket that has closed is an aside, whose words deny nothing outside it.
    String before = sentence.substring(0, start).replaceAll(" ?(\\([^()]*\\)|\\[[^\\[\\]]*])", "");
    if (deniedBefore.matcher(before).find()
        || deniedAfter.matcher(sentence.substring(end)).lookingAt()) {
      return Claim.DENIED;
    }
    return isAnothers(sentence, start)
            || (general.matcher(sentence).find() && !done.matcher(sentence).find())
        ? Claim.CITED
        : Claim.USED;
  }

  /** Whether the words at an offset tell of other people's work. */
  boolean isAnothers(String sentence, int offset) {
    String before = sentence.substring(0, offset);
    return last(cited, before) > last(own, before);
  }

  /** Whether the authors speak of themselves. */
  boolean isOwn(String sentence) {
    return own.matcher(sentence).find() && done.matcher(sentence).find();
  }

  private static int last(Pattern cue, String text) {
    return cue.matcher(text).results().mapToInt(MatchResult::end).max().orElse(-1);
  }
}

package org.perfusionlexicon.audit.prose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.manuscript.Sentence;

/** Finds the methods that a paper used for one item, by their codes or by their names. */
final class MethodReader {
  private static final Pattern CODE =
      Pattern.compile("\\b[MPG]\\.[A-Z]{2}\\d\\.\\d{3}(?:/[a-z][a-z\\d-]*)*");
  private static final int CODED = -1;

  /** A sentence, and its words with the abbreviations spelt out. */
  record Statement(Sentence sentence, String words) {}

  /**
   * One place where methods are named.
   *
   * @param row the index of its row in the vocabulary, or {@link #CODED}
   */
  private record Mention(
      int row, String meaning, Stance.Claim claim, Statement statement, MatchResult match) {
    List<String> codes() {
      return List.of(meaning.replaceFirst(" unless .*", "").split(" +", -1));
    }

    boolean isCodeOfUsedMethod() {
      return row == CODED && claim == Stance.Claim.USED && Entry.namesAMethod(meaning);
    }

    boolean yieldsTo(String code) {
      return meaning.contains(" unless ")
          && List.of(meaning.replaceFirst(".* unless ", "").split(" +", -1)).stream()
              .anyMatch(code::startsWith);
    }

    Entry entry(Item item, List<String> codes) {
      Sentence sentence = statement.sentence();
      // Spelling out has moved the words, so they are sought again, or else placed in proportion.
      int length = sentence.text().length();
      int found = sentence.text().indexOf(match.group());
      int start = found >= 0 ? found : match.start() * length / statement.words().length();
      return Entry.ofCodes(
          item,
          codes,
          sentence.line(start),
          sentence.quote(start, Math.min(length, start + match.group().length())));
    }
  }

  private final Item item;
  private final List<Term> terms;
  private final Stance stance;

  MethodReader(Item item, Vocabulary vocabulary, Stance stance) {
    this.item = item;
    this.terms = vocabulary.terms(item.key());
    this.stance = stance;
  }

  Entry read(List<Statement> statements) {
    List<Mention> mentions = new ArrayList<>();
    statements.forEach(statement -> mentions.addAll(mentions(statement)));
    // A paper that gives the code of its method has said it exactly, and its words can add nothing.
    if (mentions.stream().anyMatch(Mention::isCodeOfUsedMethod)) {
      mentions.removeIf(mention -> mention.row() != CODED);
    }
    mentions.sort(Comparator.comparingInt(Mention::row));
    List<String> codes = new ArrayList<>();
    List<Mention> used = new ArrayList<>();
    for (Mention mention : mentions) {
      if (mention.claim() == Stance.Claim.USED && codes.stream().noneMatch(mention::yieldsTo)) {
        codes.addAll(mention.codes());
        used.add(mention);
      }
    }
    Optional<Mention> denial =
        mentions.stream().filter(mention -> mention.claim() == Stance.Claim.DENIED).findFirst();
    if (used.isEmpty()) {
      return denial.map(mention -> mention.entry(item, List.of())).orElse(Entry.absent(item));
    }
    return used.get(0).entry(item, codes);
  }

  private List<Mention> mentions(Statement statement) {
    List<Mention> found = new ArrayList<>();
    for (MatchResult code : CODE.matcher(statement.words()).results().toList()) {
      String written = code.group();
      if (item.takes(written) && Catalogue.find(written).isPresent()) {
        found.add(mention(CODED, Catalogue.canonical(written), statement, code));
      }
    }
    BitSet taken = new BitSet();
    for (int row = 0; row < terms.size(); row++) {
      Term term = terms.get(row);
      for (MatchResult match : term.take(statement.words(), taken)) {
        if (!term.meaning().equals(Term.NOTHING)) {
          found.add(mention(row, term.meaning(), statement, match));
        }
      }
    }
    return found;
  }

  private Mention mention(int row, String meaning, Statement statement, MatchResult match) {
    return new Mention(
        row, meaning, stance.of(statement.words(), match.start(), match.end()), statement, match);
  }
}

package org.perfusionlexicon.audit.prose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.checklist.Kind;
import org.perfusionlexicon.audit.manuscript.Manuscript;
import org.perfusionlexicon.audit.manuscript.Sentence;
import org.perfusionlexicon.audit.manuscript.Sentence.Part;
import org.perfusionlexicon.audit.prose.MethodReader.Statement;

/** Fills in the checklist from a paper's methods and its abstract. */
public final class ProseChecklist {
  // A mention in the methods or the abstract counts for so many elsewhere.
  private static final int ACCOUNT_WEIGHT = 5;

  private ProseChecklist() {}

  /** Reads a paper. Its other parts are asked only for a method that is not found in those two. */
  public static Checklist of(Manuscript paper, Vocabulary vocabulary) {
    List<Sentence> sentences =
        paper.sentences().stream().filter(one -> one.part() != Part.REFERENCES).toList();
    Abbreviations abbreviations = new Abbreviations(sentences);
    List<Statement> all =
        sentences.stream()
            .map(one -> new Statement(one, abbreviations.spellOut(one.text())))
            .toList();
    Stance stance = new Stance(vocabulary);
    List<Statement> account =
        all.stream()
            .filter(one -> isAccount(one.sentence()))
            .sorted(Comparator.comparing(one -> one.sentence().part()))
            .toList();
    List<Statement> elsewhere =
        all.stream()
            .filter(one -> !isAccount(one.sentence()) && stance.isOwn(one.words()))
            .toList();

    List<Entry> entries = new ArrayList<>();
    for (Item item : Item.methods()) {
      MethodReader reader = new MethodReader(item, vocabulary, stance);
      Entry entry = reader.read(account);
      entries.add(entry.found() || entry.isDenied() ? entry : reader.read(elsewhere));
    }
    Optional<Kind> kind = kind(all, vocabulary).or(() -> kindOf(entries));
    ValueReader values =
        new ValueReader(
            vocabulary,
            stance,
            kind,
            sentences.stream().filter(ProseChecklist::isAccount).toList());
    Item.numbers().forEach(item -> entries.add(values.read(item)));
    return Checklist.of(kind, entries);
  }

  private static boolean isAccount(Sentence sentence) {
    return sentence.part() != Part.ARGUMENT;
  }

  /** An excerpt may not name its technique, which then shows in its methods. */
  private static Optional<Kind> kindOf(List<Entry> methods) {
    Checklist found = Checklist.of(Optional.empty(), methods);
    if (found.entry(Item.KINETIC_MODEL).found()
        && (found.entry(Item.AIF).found() || found.entry(Item.T1_METHOD).found())) {
      return Optional.of(Kind.DCE);
    }
    return found.entry(Item.DECONVOLUTION).found() && found.entry(Item.AIF).found()
        ? Optional.of(Kind.DSC)
        : Optional.empty();
  }

  private static Optional<Kind> kind(List<Statement> statements, Vocabulary vocabulary) {
    List<Term> terms = vocabulary.terms("kind");
    Map<String, Integer> votes = new HashMap<>();
    for (Statement statement : statements) {
      BitSet taken = new BitSet();
      for (Term term : terms) {
        int weight = isAccount(statement.sentence()) ? ACCOUNT_WEIGHT : 1;
        votes.merge(
            term.meaning(), weight * term.take(statement.words(), taken).size(), Integer::sum);
      }
    }
    int dce = votes.getOrDefault(Kind.DCE.name(), 0);
    int dsc = votes.getOrDefault(Kind.DSC.name(), 0);
    return dce + dsc == 0 ? Optional.empty() : Optional.of(dce >= dsc ? Kind.DCE : Kind.DSC);
  }
}

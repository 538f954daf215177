package org.perfusionlexicon.audit.prose;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.support.TextFiles;

/** The words that the audit knows: the rows of {@code vocabulary.tsv}, after any of the user's. */
public final class Vocabulary {
  private static final Pattern DEFINED = Pattern.compile("\\{(?!VALUE|NUMBER)([A-Z][A-Z\\d]*)}");
  private static final Map<String, String> MEANINGS =
      Map.of(
          "kind", "DCE|DSC",
          "cue", "denied-before|denied-after|cited|own|general|done|shared|dynamic|link",
          "scan", "-|DCE|DSC|dynamic|other|t1-map|plain|t1-weighted",
          "setting", "name",
          "unit", "\\d+(\\.\\d+)? (s|deg|fraction|T|mmol/kg|/s/mM)");
  private static final String SEE = "See the rows that 'lexicon vocabulary' prints";

  private final Map<String, String> definitions = new HashMap<>();
  private final List<Term> terms = new ArrayList<>();

  private Vocabulary() {}

  /** The text of the built-in vocabulary. */
  public static String source() {
    try (InputStream stream =
        Objects.requireNonNull(Vocabulary.class.getResourceAsStream("vocabulary.tsv"))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The built-in vocabulary, with the rows of the user's files before it. */
  public static Vocabulary with(List<Path> files) {
    Vocabulary vocabulary = new Vocabulary();
    vocabulary.prepend("vocabulary.tsv", source());
    files.forEach(file -> vocabulary.prepend(file.toString(), TextFiles.read(file)));
    return vocabulary;
  }

  List<Term> terms(String topic) {
    return terms.stream().filter(term -> term.topic().equals(topic)).toList();
  }

  /** The words of all rows with one topic and meaning, as a regular expression. */
  String regex(String topic, String meaning) {
    return Stream.concat(
            terms(topic).stream().filter(term -> term.meaning().equals(meaning)).map(Term::regex),
            Stream.of("(?!)"))
        .collect(Collectors.joining("|", "(?:", ")"));
  }

  Pattern cue(String meaning) {
    return Wording.whole(regex("cue", meaning));
  }

  private void prepend(String source, String text) {
    List<String> lines = text.lines().toList();
    int next = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isBlank() || lines.get(i).startsWith("#")) {
        continue;
      }
      String place = source + ":" + (i + 1);
      List<String> cells = List.of(lines.get(i).split("\t", -1));
      if (cells.size() < 3 || cells.get(2).isBlank()) {
        throw new InputException(
            place, "a row needs a topic, a meaning and words", "Part the three by tabs");
      }
      if (cells.get(0).equals("define")) {
        definitions.put(cells.get(1), expanded(cells.get(2), place));
      } else {
        terms.add(next++, term(cells, place));
      }
    }
  }

  private Term term(List<String> cells, String place) {
    String topic = cells.get(0).strip();
    String meaning = cells.get(1).strip();
    String regex = Wording.regex(expanded(cells.get(2), place));
    checkMeaning(topic, meaning, place);
    if (meaning.matches("phrase|ignore") && regex.split("\\{(VALUE|NUMBER)}", -1).length != 2) {
      throw new InputException(place, "a phrase needs one {VALUE} or {NUMBER}", SEE);
    }
    try {
      return new Term(
          topic,
          meaning,
          regex,
          // The reader of values puts its own pattern in place of these two.
          Wording.whole(regex.replaceAll("\\{(VALUE|NUMBER)}", "0")),
          context(cells, 3, place),
          context(cells, 4, place));
    } catch (PatternSyntaxException e) {
      throw new InputException(
          place
              + ": the words are no regular expression ("
              + e.getDescription()
              + "). Put \\ before a bracket or a star that is meant as such.",
          e);
    }
  }

  private Optional<Pattern> context(List<String> cells, int column, String place) {
    return column < cells.size() && !cells.get(column).isBlank()
        ? Optional.of(Wording.whole(Wording.regex(expanded(cells.get(column), place))))
        : Optional.empty();
  }

  private static void checkMeaning(String topic, String meaning, String place) {
    Optional<Item> item = Item.named(topic);
    if (item.isEmpty() && !MEANINGS.containsKey(topic)) {
      throw new InputException(place, "'" + topic + "' is no topic", SEE);
    }
    if (item.filter(Item::isMethod).isEmpty()) {
      if (!meaning.matches(MEANINGS.getOrDefault(topic, "name|phrase|ignore|mention"))) {
        throw new InputException(place, "'" + meaning + "' is no meaning of " + topic, SEE);
      }
    } else if (!meaning.equals(Term.NOTHING)) {
      for (String code : meaning.replaceFirst(" unless .*", "").split(" +", -1)) {
        if (Catalogue.find(code).or(() -> Catalogue.find(code + "/conversion")).isEmpty()) {
          throw new InputException(
              place, "'" + code + "' is not a code of the lexicon", "See 'lexicon list'");
        }
      }
    }
  }

  private String expanded(String words, String place) {
    return DEFINED
        .matcher(words)
        .replaceAll(
            name -> {
              String defined = definitions.get(name.group(1));
              if (defined == null) {
                throw new InputException(
                    place, name.group() + " is not defined", "Add a 'define' row above this one");
              }
              return Matcher.quoteReplacement("(" + defined + ")");
            });
  }
}

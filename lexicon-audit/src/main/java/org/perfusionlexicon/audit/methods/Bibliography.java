package org.perfusionlexicon.audit.methods;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.Signature;

/** The literature of each method, and its form in BibTeX. */
final class Bibliography {
  private static final List<List<String>> WORKS = Tables.rows("references.tsv");
  private static final Pattern LOCATION = Pattern.compile("\\d{4};\\d+:\\w+");
  private static final String AUTHOR = "\\p{Lu}[\\p{L}' -]+ \\p{Lu}{1,4}";
  private static final Pattern ARTICLE =
      Pattern.compile(
          "(?:After )?(?<author>%s(?:, %s)*(?:, et al)?)\\. (?:(?<title>.+)\\. )?(?<journal>[^.]+) (?<year>\\d{4});(?<volume>\\d+):(?<pages>\\w+(?:-\\w+)?)\\.?(?: doi:(?<doi>\\S+))?"
              .formatted(AUTHOR, AUTHOR));

  private Bibliography() {}

  /** The work that a method comes from, in full where the table has it. */
  static Optional<String> of(Signature signature) {
    if (!signature.isUnlisted()) {
      return WORKS.stream()
          .filter(row -> List.of(row.get(0).split(" ", -1)).contains(signature.code()))
          .map(row -> row.get(1))
          .findFirst();
    }
    List<String> cited =
        LOCATION.matcher(signature.reference()).results().map(MatchResult::group).toList();
    return WORKS.stream()
        .map(row -> row.get(1))
        .filter(work -> cited.size() == 1 && work.contains(cited.get(0) + "-"))
        .findFirst()
        .or(() -> Optional.of(signature.reference()).filter(text -> !text.isEmpty()));
  }

  /** An entry for each reference. One that is not a single article is kept whole, as a note. */
  static String bibtex(List<String> references) {
    Set<String> keys = new HashSet<>();
    StringBuilder out = new StringBuilder();
    for (String reference : references) {
      Matcher article = ARTICLE.matcher(reference);
      boolean parsed = article.matches() && LOCATION.matcher(reference).results().count() == 1;
      Map<String, String> fields = parsed ? fields(article) : Map.of("note", escaped(reference));
      String stem =
          reference
                  .replaceFirst("^After ", "")
                  .replaceFirst("(?s)[ ,].*", "")
                  .toLowerCase(Locale.ROOT)
                  .replaceAll("[^a-z]", "")
              + fields.getOrDefault("year", "");
      String key = stem;
      for (int count = 2; key.isEmpty() || !keys.add(key); count++) {
        key = stem + "-" + count;
      }
      out.append(parsed ? "@article{" : "@misc{").append(key);
      fields.forEach((name, value) -> out.append(",\n  %s = {%s}".formatted(name, value)));
      out.append("\n}\n\n");
    }
    return out.toString();
  }

  private static Map<String, String> fields(Matcher article) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put(
        "author",
        Arrays.stream(article.group("author").split(", ", -1))
            .map(Bibliography::author)
            .collect(Collectors.joining(" and ")));
    // The inner braces keep the capitals of a title, such as those of MRI.
    Optional.ofNullable(article.group("title"))
        .ifPresent(title -> fields.put("title", "{" + escaped(title) + "}"));
    fields.put("journal", escaped(article.group("journal")));
    fields.put("year", article.group("year"));
    fields.put("volume", article.group("volume"));
    fields.put("pages", escaped(article.group("pages")).replace("-", "--"));
    Optional.ofNullable(article.group("doi"))
        .ifPresent(doi -> fields.put("doi", doi.replaceAll("[{}\\\\]", "")));
    return fields;
  }

  /** Turns "Tofts PS" into "Tofts, P. S.". */
  private static String author(String name) {
    int space = name.lastIndexOf(' ');
    return name.equals("et al")
        ? "others"
        : name.substring(0, space) + "," + name.substring(space + 1).replaceAll("\\p{Lu}", " $0.");
  }

  /** A plug-in's reference stays text, whatever it holds. */
  private static String escaped(String text) {
    return text.replaceAll("[\\\\{}~^\\s\\p{Cntrl}]+", " ").replaceAll("[&%$#_]", "\\\\$0").strip();
  }
}

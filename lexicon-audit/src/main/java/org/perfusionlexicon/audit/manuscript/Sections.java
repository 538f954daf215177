package org.perfusionlexicon.audit.manuscript;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.perfusionlexicon.audit.manuscript.Sentence.Part;

/** Follows the headings of a paper, to tell which part of it a line is in. */
final class Sections {
  private static final String NUMBER = "(?i)(?:(?:\\d+(?:\\.\\d+)*|[IVX]+)\\.? ?\\|? )?";
  private static final Map<Part, Pattern> HEADINGS =
      Map.of(
          Part.METHODS,
          heading(
              "((materials?|patients|subjects|participants|theory|data)(,| and| &) )*(online"
                  + " |star.?)?(methods?|methodology)( and (materials?|patients))?|experimental("
                  + " \\w+)?"),
          Part.UNMARKED,
          heading("abstract|summary|synopsis|appendix.{0,3}|supplementary \\w+"),
          Part.ARGUMENT,
          heading(
              "introduction|background|related work|results?( and discussion)?|discussion( and"
                  + " conclusions?)?|conclusions?|limitations|future work|acknowledge?ments?"),
          Part.REFERENCES,
          heading("references|bibliography|literature cited"));
  // A heading that stands on a line of its own has no level, and so is taken to be outermost.
  private static final int UNMARKED_LEVEL = 1;

  private final TreeMap<Integer, Part> open = new TreeMap<>();
  private String heading = "";
  private boolean pastMethods;

  private static Pattern heading(String words) {
    return Pattern.compile(NUMBER + "(?:" + words + ")[:.]?");
  }

  /** A line of running text may be one word too, but then it starts with no capital. */
  static boolean isHeading(String line) {
    return marks(line) > 0 || (!Character.isLowerCase(line.charAt(0)) && named(line).isPresent());
  }

  private static int marks(String line) {
    return line.length() - line.replaceFirst("^#{1,6}(?= )", "").length();
  }

  private static Optional<Part> named(String words) {
    return HEADINGS.entrySet().stream()
        .filter(known -> words.length() < 60 && known.getValue().matcher(words).matches())
        .map(Map.Entry::getKey)
        .findAny();
  }

  /** Goes past a heading. */
  void enter(String line) {
    int marks = marks(line);
    String words = line.substring(marks).strip();
    int level = marks == 0 ? UNMARKED_LEVEL : marks;
    Part before = part();
    open.tailMap(level).clear();
    // Where all headings have one level, an unknown one goes on with the methods or the results.
    boolean goesOn =
        before == Part.METHODS || (pastMethods && before == Part.ARGUMENT && level > 1);
    Part inherited = part() != Part.UNMARKED ? part() : goesOn ? before : Part.UNMARKED;
    open.put(level, named(words).orElse(inherited));
    pastMethods |= part() == Part.METHODS;
    heading = words;
  }

  Part part() {
    return open.isEmpty() ? Part.UNMARKED : open.lastEntry().getValue();
  }

  String heading() {
    return heading;
  }
}

package org.perfusionlexicon.io.internal.raw;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.support.Storage;

/**
 * What the user chose from a file or a folder. Whatever is empty was not chosen.
 *
 * @param series the numbers of DICOM series
 * @param echo an echo, counting from 1 by echo time
 * @param part one kind of image among several, such as {@code water} or {@code control}
 * @param segment the name of a segment, or a list of names
 * @param timing the record that is to give the frame times
 * @param stored whether these are the choices of a stored run, which must be read as it was
 */
public record Picks(
    List<Integer> series,
    OptionalInt echo,
    String part,
    String segment,
    String timing,
    boolean stored) {
  /** Reads the picks as they were typed. */
  public static Picks of(Map<String, String> typed) {
    return new Picks(
        numbers(typed, "series").boxed().toList(),
        numbers(typed, "echo").findFirst(),
        typed.getOrDefault("part", "").strip(),
        typed.getOrDefault("segment", "").strip(),
        typed.getOrDefault("timing", "").strip(),
        typed.containsKey(Storage.STORED));
  }

  private static IntStream numbers(Map<String, String> typed, String key) {
    String text = typed.getOrDefault(key, "");
    if (!text.matches("[\\[\\], \\d]*") || text.matches(".*\\d{10}.*")) {
      throw new InputException(
          key + " cannot be '" + text + "'. Give its number, or a list of numbers.");
    }
    return Pattern.compile("\\d+")
        .matcher(text)
        .results()
        .mapToInt(match -> Integer.parseInt(match.group()));
  }
}

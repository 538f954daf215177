package org.perfusionlexicon.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Parts;
import org.perfusionlexicon.io.internal.raw.Picks;
import org.perfusionlexicon.io.internal.raw.Recording;

/** Picks one echo and one kind of image among the files that a pattern matches. */
final class FileParts {
  /** The endings that dcm2niix gives the files into which it splits a series. */
  private static final Pattern ENDING =
      Pattern.compile("(?i).*_(ph|real|imaginary)\\.(nii|hdr|nrrd|nhdr)(\\.gz)?");

  private FileParts() {}

  static List<Recording> pick(
      String name, List<Recording> files, Picks picks, List<String> warnings) {
    List<Function<Recording, String>> traits =
        List.of(FileParts::component, file -> Parts.dixon(file.acquisition.marks));
    List<String> plain = traits.stream().map(trait -> trait.apply(files.get(0))).toList();
    Set<Recording> part =
        new HashSet<>(Parts.pick(name, Parts.group(files, traits), plain, picks, warnings));
    List<Recording> kept = ofEcho(name, files.stream().filter(part::contains).toList(), picks);
    warnOfMixedNames(name, kept, warnings);
    return kept;
  }

  private static String component(Recording file) {
    Matcher ending = ENDING.matcher(String.valueOf(file.files.get(0).getFileName()));
    if (ending.matches()) {
      return ending.group(1).toLowerCase(Locale.ROOT).replace("ph", "phase");
    }
    // dcm2niix adds a whole word to the scanner's marks, which may still say M.
    List<String> marks = new ArrayList<>(file.acquisition.marks);
    Collections.reverse(marks);
    String marked = Parts.component(marks);
    return marked.isEmpty() ? "magnitude" : marked;
  }

  private static List<Recording> ofEcho(String name, List<Recording> files, Picks picks) {
    Map<Double, List<Recording>> byEcho =
        files.stream()
            .collect(Collectors.groupingBy(FileParts::echoTime, TreeMap::new, Collectors.toList()));
    List<List<Recording>> echoes =
        byEcho.containsKey(Double.NaN) ? List.of(files) : List.copyOf(byEcho.values());
    String known =
        echoes.size() == 1
            ? "it has no files of different echoes"
            : "it has "
                + echoes.size()
                + " echoes (TE "
                + byEcho.keySet().stream().map(Faults::number).collect(Collectors.joining(", "))
                + " ms)";
    if (picks.echo().isPresent()) {
      int echo = picks.echo().getAsInt();
      if (echo < 1 || echo > echoes.size() || echoes.size() == 1) {
        throw new InputException(
            name,
            known + ", so echo " + echo + " cannot be picked",
            echoes.size() == 1 ? "Leave out .echo" : "Count echoes from 1");
      }
      return echoes.get(echo - 1);
    }
    // The scanner may move TE with the flip angle or the inversion time of a T1 measurement.
    boolean relaxometry =
        Stream.of(Acquisition.FLIP_ANGLE, Acquisition.INVERSION_TIME)
            .anyMatch(
                key ->
                    files.stream()
                            .map(file -> Arrays.toString(file.acquisition.numbers.get(key)))
                            .distinct()
                            .count()
                        == files.size());
    int volumes = files.stream().mapToInt(file -> file.voxels.frames()).sum();
    if (echoes.size() > 1 && volumes > echoes.size() && !relaxometry && !picks.stored()) {
      throw new InputException(
          name,
          known + ", with several volumes of each",
          "Pick one with NAME.echo=N, such as signal.echo=1 (--echo for convert)");
    }
    return files;
  }

  /** In ms, to a hundredth; NaN unless all the file's volumes share one. */
  private static double echoTime(Recording file) {
    double[] times = file.acquisition.numbers.getOrDefault(Acquisition.ECHO_TIME, new double[0]);
    return times.length == 1 ? Math.rint(1e5 * times[0]) / 100 : Double.NaN;
  }

  /** Names such as dyn_1_W and dyn_1_F show two kinds of image, where no sidecar does. */
  private static void warnOfMixedNames(String name, List<Recording> files, List<String> warnings) {
    Map<String, Long> patterns =
        files.stream()
            .map(file -> String.valueOf(file.files.get(0).getFileName()).replaceAll("\\d+", "N"))
            .collect(Collectors.groupingBy(text -> text, TreeMap::new, Collectors.counting()));
    if (patterns.size() > 1 && Collections.min(patterns.values()) > 1) {
      warnings.add(
          name
              + ": its files are named in "
              + patterns.size()
              + " ways ("
              + String.join(", ", patterns.keySet())
              + "). If those are different kinds of image, narrow the pattern to one.");
    }
  }
}

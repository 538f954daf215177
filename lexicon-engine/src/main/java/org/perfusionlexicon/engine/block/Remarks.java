package org.perfusionlexicon.engine.block;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** The warnings and notes of a run, each once, in an order that does not depend on threads. */
public final class Remarks {
  private static final int MOST = 100;

  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final Map<String, String> codeByWarning = new ConcurrentHashMap<>();
  private final Set<String> notes = ConcurrentHashMap.newKeySet();

  private final Map<String, LongAdder> paths = new ConcurrentHashMap<>();

  /** Starts with none. */
  public Remarks() {}

  /** Adds a warning. */
  public void warn(String message) {
    add(warnings, message);
  }

  /** Does the work of a step that runs once, and remembers which warnings it gave. */
  public void attribute(String code, Runnable work) {
    Set<String> before = Set.copyOf(warnings);
    work.run();
    for (String warning : warnings) {
      if (!before.contains(warning)) {
        codeByWarning.putIfAbsent(warning, code);
      }
    }
  }

  /** The warnings of the steps whose codes start in one of these ways, sorted. */
  public List<String> warningsOf(List<String> starts) {
    return warnings().stream()
        .filter(
            warning ->
                starts.stream().anyMatch(codeByWarning.getOrDefault(warning, "")::startsWith))
        .toList();
  }

  /** Adds a note. */
  public void note(String message) {
    add(notes, message);
  }

  void countPath(String path, int voxels) {
    if (voxels > 0) {
      paths.computeIfAbsent(path, key -> new LongAdder()).add(voxels);
    }
  }

  /** How many voxels have taken each path so far, sorted by path. */
  public Map<String, Long> paths() {
    Map<String, Long> counts = new TreeMap<>();
    paths.forEach((path, count) -> counts.put(path, count.sum()));
    return Collections.unmodifiableMap(counts);
  }

  /** The warnings, sorted. */
  public List<String> warnings() {
    return warnings.stream().sorted().toList();
  }

  /** The notes, sorted. */
  public List<String> notes() {
    return notes.stream().sorted().toList();
  }

  private static void add(Set<String> messages, String message) {
    // A message that names each voxel's numbers must not grow with the image.
    if (!messages.contains(message) && messages.size() < MOST) {
      messages.add(message);
    }
  }
}

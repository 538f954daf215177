package org.perfusionlexicon.engine.resolve;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Problem;

/** What a name or a reference comes to. */
sealed interface Referent {
  /**
   * A value that ports can be wired to, with the other outputs and members that a dot can reach.
   */
  record Wired(Wire main, Map<String, Wire> parts, String note) implements Referent {
    Wired(Wire main) {
      this(main, Map.of(), "");
    }
  }

  /** Something typed, to be read by whichever port it is put in. */
  record Setting(Doc doc) implements Referent {}

  /** At fault, or not knowable without the user's arguments. Any problem has been noted. */
  record Broken() implements Referent {}

  /**
   * Not to be had with these arguments.
   *
   * @param ways the sets of further inputs that would make it available
   * @param faults references to outputs that do not exist, which matter only if it is needed
   */
  record Absent(List<Way> ways, List<Problem> faults) implements Referent {
    private static final int MOST_WAYS = 24;

    /** Ruled out by a condition, so that no input would help. */
    static final Absent RULED_OUT = new Absent(List.of(), List.of());

    static Absent lacking(String input) {
      return new Absent(List.of(new Way(Set.of(input), Set.of())), List.of());
    }

    Absent or(Absent other) {
      return new Absent(
          best(Stream.concat(ways.stream(), other.ways.stream())), joined(faults, other.faults));
    }

    Absent and(Absent other) {
      return new Absent(
          best(
              ways.stream()
                  .flatMap(
                      a ->
                          other.ways.stream()
                              .map(
                                  b ->
                                      new Way(
                                          union(a.needs(), b.needs()),
                                          union(a.uses(), b.uses()))))),
          joined(faults, other.faults));
    }

    Absent using(Set<String> given) {
      return new Absent(
          ways.stream().map(way -> new Way(way.needs(), union(way.uses(), given))).toList(),
          faults);
    }

    /** Drops each way that needs more than another and uses no more of what was given. */
    private static List<Way> best(Stream<Way> all) {
      List<Way> ways = all.distinct().toList();
      return ways.stream()
          .filter(
              way ->
                  ways.stream()
                      .noneMatch(
                          other ->
                              !other.equals(way)
                                  && way.needs().containsAll(other.needs())
                                  && other.uses().containsAll(way.uses())))
          .sorted(
              Comparator.comparingInt((Way way) -> -way.uses().size())
                  .thenComparingInt(way -> way.needs().size()))
          .limit(MOST_WAYS)
          .toList();
    }

    private static List<Problem> joined(List<Problem> first, List<Problem> second) {
      return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    private static Set<String> union(Set<String> first, Set<String> second) {
      Set<String> all = new HashSet<>(first);
      all.addAll(second);
      return all;
    }
  }

  /** Inputs that are still needed, and the given ones that would then be used. */
  record Way(Set<String> needs, Set<String> uses) {}
}

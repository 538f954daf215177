package org.perfusionlexicon.perfusion.internal.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.Digits;

/** What one check has found so far: sound figures, doubts, and what to try about them. */
final class Assessment {
  private final List<String> figures = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final Set<String> advice = new LinkedHashSet<>();
  private boolean bad;

  static Verdict notChecked(String reason) {
    return new Verdict(Verdict.Outcome.NOT_CHECKED, reason);
  }

  /** Adds a sentence with a figure that gives no cause for doubt. */
  void state(String figure) {
    figures.add(figure);
  }

  /** Adds a sentence with a figure that gives cause for doubt, and a sentence on what to try. */
  void doubt(String figure, String mend) {
    doubts.add(figure);
    advice.add(mend);
  }

  /** Adds a doubt that, if it is grave, makes the verdict bad. */
  void doubt(boolean grave, String figure, String mend) {
    bad |= grave;
    doubt(figure, mend);
  }

  /** The doubts come first, and the advice last. */
  Verdict verdict() {
    return new Verdict(
        bad
            ? Verdict.Outcome.BAD
            : doubts.isEmpty() ? Verdict.Outcome.GOOD : Verdict.Outcome.DOUBTFUL,
        Stream.of(doubts, figures, advice)
            .flatMap(Collection::stream)
            .collect(Collectors.joining(" ")));
  }

  /** A number to two figures, or to the nearest whole if it is larger than they hold. */
  static String number(double value) {
    return Unit.ONE.formatNumber(
        Math.abs(value) >= 10 ? Math.rint(value) : Digits.rounded(value, 2) + 0.0);
  }

  static String percent(double fraction) {
    return number(Math.rint(1000 * fraction) / 10) + " %";
  }

  static String seconds(double time) {
    return number(Math.rint(100 * time) / 100) + " s";
  }
}

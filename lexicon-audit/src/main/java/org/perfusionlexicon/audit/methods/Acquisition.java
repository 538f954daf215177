package org.perfusionlexicon.audit.methods;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;

/**
 * What is known of the dynamic series. A run's record keeps it, since a stored plan opens no file.
 *
 * @param numbers in coherent units: the frames, their spacing, and the header's settings by BIDS
 *     key
 */
record Acquisition(Map<String, Double> numbers) {
  static final String KEY = "acquisition";

  static final String FRAMES = "frames";
  static final String SPACING = "median_spacing_s";

  private static final String SHORTEST = "shortest_spacing_s";
  private static final String LONGEST = "longest_spacing_s";
  // Time stamps that stray by less than this share are told as evenly spaced.
  private static final double JITTER = 0.02;

  /** That of a plan's first input that is a series in time. */
  static Acquisition of(Plan plan) {
    Map<String, Double> numbers = new TreeMap<>();
    plan.inputs().stream()
        .filter(Acquisition::isSeries)
        .findFirst()
        .ifPresent(
            series -> {
              series
                  .file()
                  .map(file -> plan.opened().settings(file.name()))
                  .orElse(Map.of())
                  .forEach(
                      (key, value) -> {
                        if (value instanceof Scalar scalar && scalar.isFinite()) {
                          numbers.put(key, scalar.value());
                        }
                      });
              Optional<Value> typed =
                  series
                      .grid()
                      .flatMap(grid -> Origins.input(plan, grid))
                      .flatMap(PlanInput::value);
              series
                  .value()
                  .flatMap(Acquisition::grid)
                  .map(Value.class::cast)
                  .or(() -> typed)
                  .ifPresent(times -> timing(times, numbers));
            });
    return new Acquisition(numbers);
  }

  /** That in the root of a {@code run.json}; for a record that has none, what its plan states. */
  static Acquisition of(Doc record, Plan plan) {
    Map<String, Double> numbers = new TreeMap<>(of(plan).numbers());
    record
        .section(KEY)
        .forEach(
            (key, value) -> {
              if (value.text().matches("\\d+(\\.\\d+)?([eE]-?\\d\\d?)?")) {
                numbers.put(key, Double.valueOf(value.text()));
              }
            });
    return new Acquisition(numbers);
  }

  private static boolean isSeries(PlanInput input) {
    return !input.wire().quantity().compartment().startsWith("a")
        && (Q.TIME.code().equals(input.rules().get("grid_quantity"))
            || (input.wire().quantity().matches(Q.CONCENTRATION)
                && input.wire().gridUnit().fits(Unit.SECOND)));
  }

  private static Optional<Vector> grid(Value value) {
    return value instanceof Image image
        ? image.grid()
        : value instanceof Curve curve ? Optional.of(curve.grid()) : Optional.empty();
  }

  private static void timing(Value times, Map<String, Double> numbers) {
    if (times instanceof Scalar step) {
      numbers.put(SPACING, step.value());
    } else if (times instanceof Vector points && points.size() > 1 && points.isFinite()) {
      double[] steps =
          IntStream.range(1, points.size())
              .mapToDouble(i -> points.get(i) - points.get(i - 1))
              .toArray();
      Arrays.sort(steps);
      numbers.put(FRAMES, (double) points.size());
      numbers.put(SPACING, rounded(steps[(steps.length - 1) / 2]));
      numbers.put(SHORTEST, rounded(steps[0]));
      numbers.put(LONGEST, rounded(steps[steps.length - 1]));
    }
  }

  /** No scanner's clock is finer than a millisecond. */
  private static double rounded(double seconds) {
    return Math.round(seconds * 1000) / 1000.0;
  }

  Optional<Double> get(String key) {
    return Optional.ofNullable(numbers.get(key));
  }

  /** Tells the frames and their spacing, or nothing if neither is known. */
  String sentence() {
    if (get(SPACING).isEmpty()) {
      return "";
    }
    double spacing = get(SPACING).orElseThrow();
    double shortest = get(SHORTEST).orElse(spacing);
    double longest = get(LONGEST).orElse(spacing);
    return "The dynamic series had "
        + get(FRAMES).map(count -> Entry.number(count) + " frames, with ").orElse("")
        + (longest - shortest <= JITTER * spacing
            ? "a temporal resolution of " + Entry.number(spacing) + " s."
            : "a median temporal resolution of %s s (from %s to %s s)."
                .formatted(Entry.number(spacing), Entry.number(shortest), Entry.number(longest)));
  }
}

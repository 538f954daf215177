package org.perfusionlexicon.audit.checklist;

import java.util.Optional;

/** The values that the settings of a dynamic series can have, and those that they usually have. */
public final class Ranges {
  private record Range(double lowest, double highest) {
    boolean holds(double value) {
      return value >= lowest && value <= highest;
    }
  }

  private Ranges() {}

  /** Whether any perfusion study could have this value. The limits are wide on purpose. */
  public static boolean isPossible(Item item, double value) {
    return possible(item).holds(value);
  }

  /** The limits of {@link #isPossible}, in words. */
  public static String limits(Item item) {
    Range range = possible(item);
    return (Entry.number(range.lowest())
            + " to "
            + Entry.number(range.highest())
            + " "
            + item.unit())
        .strip();
  }

  /** Whether a value is like those of such a study, and unlike those of anatomical scans. */
  public static boolean isUsual(Item item, Optional<Kind> kind, double value) {
    return kind.map(known -> usual(item, known).holds(value))
        .orElseGet(() -> usual(item, Kind.DCE).holds(value) || usual(item, Kind.DSC).holds(value));
  }

  private static Range usual(Item item, Kind kind) {
    boolean dce = kind == Kind.DCE;
    return switch (item) {
      case TR -> dce ? new Range(1, 300) : new Range(15, 3000);
      case TE -> dce ? new Range(0.01, 10) : new Range(5, 110);
      case FLIP_ANGLE -> new Range(5, dce ? 80 : 90);
      case TEMPORAL_RESOLUTION -> dce ? new Range(0.2, 180) : new Range(0.1, 4);
      case DOSE -> new Range(0.005, 0.5);
      default -> possible(item);
    };
  }

  private static Range possible(Item item) {
    return switch (item) {
      case HAEMATOCRIT -> new Range(0.05, 0.9);
      case RELAXIVITY -> new Range(0.1, 10_000);
      case TR -> new Range(0.5, 20_000);
      case TE -> new Range(0.005, 300);
      case FLIP_ANGLE -> new Range(0.5, 180);
      case TEMPORAL_RESOLUTION -> new Range(0.02, 1800);
      case FIELD_STRENGTH -> new Range(0.01, 25);
      case DOSE -> new Range(0.0005, 5);
      default -> throw new IllegalArgumentException(item + " has no value");
    };
  }
}

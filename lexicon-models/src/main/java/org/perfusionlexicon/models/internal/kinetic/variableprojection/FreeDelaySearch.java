package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.List;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;

/** Searches all delays: coarsely about every four seconds, and then finely around the best. */
final class FreeDelaySearch implements MinimumSearch {
  /**
   * In seconds, lags are at most SPACING apart, and a coarse peak is searched again FOLLOW_UP to
   * either side.
   */
  private static final double SPACING = 0.5;

  private static final double FOLLOW_UP = 2;
  private static final int COARSE_DELAYS = (int) (VariableProjection.LONGEST_DELAY / FOLLOW_UP) + 1;

  /**
   * The second best coarse delay is followed up if its residual is at most this many times the
   * best's.
   */
  private static final double CONTENDER = 3;

  /** The reduced basis may leave out this share of any response. */
  private static final double TOLERANCE = 3e-4;

  private final ResponseDictionary dictionary;
  private final Refinement refinement;
  private final double settled;
  private final GridPoint[] coarse = new GridPoint[COARSE_DELAYS];
  private final int lagsToFollowUp;

  /** The cost has a corner every so many lags; 0 means that it is smooth. */
  private final int lagsToCorner;

  // These are the first and the last coarse delay that have been searched for this curve.
  private int earliest;
  private int latest;

  FreeDelaySearch(InputCurve input, ResponseForm form, Precision precision) {
    // Lags fall on the delays at which the input's samples meet the frames.
    double step = input.meanStep();
    boolean cornered = step > SPACING / 2;
    int perStep = (int) Math.ceil(step / SPACING - 1e-6);
    double spacing = cornered ? step / perStep : SPACING;
    lagsToCorner = cornered && form.hasImpulse() ? perStep : 0;
    lagsToFollowUp = (int) Math.ceil(FOLLOW_UP / spacing - 1e-6);
    int half = (COARSE_DELAYS - 1) * lagsToFollowUp;
    dictionary =
        new ResponseDictionary(
            input, form, -half * spacing, spacing, 2 * half + 1, TOLERANCE, precision.roots());
    refinement = new Refinement(dictionary, precision);
    settled = precision.settled();
  }

  @Override
  public ResponseDictionary dictionary() {
    return dictionary;
  }

  @Override
  public double cornerSpacing() {
    return lagsToCorner * dictionary.spacing;
  }

  @Override
  public void searchCoarsely(List<GridPoint> positions) {
    sweepOutward();
    int first = highestPeak(-1);
    int second = highestPeak(first);
    positions.add(followUp(coarse[first]));
    if (second >= 0 && unexplained(coarse[second]) < CONTENDER * unexplained(coarse[first])) {
      positions.add(followUp(coarse[second]));
    }
  }

  @Override
  public GridPoint refine(GridPoint start) {
    return lagsToCorner == 0
        ? refinement.from(start, 0, dictionary.lastLag(), 0, settled)
        : walk(start);
  }

  @Override
  public GridPoint polish(GridPoint minimum) {
    return lagsToCorner == 0
        ? refinement.from(minimum, 0, dictionary.lastLag(), 0, Precision.POLISHED)
        : inStretch(minimum, stretchOf(minimum), 0, Precision.POLISHED);
  }

  /** Searches outward from no delay, until the cost has risen too far to hide a contender. */
  private void sweepOutward() {
    earliest = COARSE_DELAYS / 2;
    latest = earliest;
    double least = searchAt(earliest);
    boolean earlier = true;
    boolean later = true;
    while (earlier || later) {
      if (later && (!earlier || unexplained(coarse[latest]) <= unexplained(coarse[earliest]))) {
        least = Math.min(least, searchAt(++latest));
      } else {
        least = Math.min(least, searchAt(--earliest));
      }
      earlier = earliest > 0 && unexplained(coarse[earliest]) <= CONTENDER * least;
      later = latest < COARSE_DELAYS - 1 && unexplained(coarse[latest]) <= CONTENDER * least;
    }
  }

  private double searchAt(int c) {
    coarse[c] = dictionary.searchCoarsely(2 * c * lagsToFollowUp);
    return unexplained(coarse[c]);
  }

  /**
   * Finds the best coarse delay but one. Among equals it takes the shortest, as for a curve that
   * nothing explains.
   */
  private int highestPeak(int except) {
    int best = except < 0 ? COARSE_DELAYS / 2 : -1;
    for (int c = earliest; c <= latest; c++) {
      double height = coarse[c].explained();
      boolean peak =
          (c == earliest || height > coarse[c - 1].explained())
              && (c == latest || height >= coarse[c + 1].explained());
      if (peak && c != except && height > (best < 0 ? 0 : coarse[best].explained())) {
        best = c;
      }
    }
    return best;
  }

  private GridPoint followUp(GridPoint peak) {
    GridPoint best = peak;
    for (int side = -1; side <= 1; side += 2) {
      int lag = (int) peak.lag() + side * lagsToFollowUp;
      if (lag >= 0 && lag <= dictionary.lastLag()) {
        best = better(best, dictionary.searchCoarsely(lag));
      }
    }
    return best;
  }

  /**
   * An impulse passes the input's corners on to the cost, which may have a minimum between any two.
   * So each stretch is refined apart, and then the next for as long as that is better.
   */
  private GridPoint walk(GridPoint start) {
    int first = stretchOf(start);
    GridPoint best = inStretch(start, first, 0, settled);
    int side = isNearer(best, first, 1) ? 1 : -1;
    do {
      int corner = side > 0 ? first + lagsToCorner : first;
      if (corner <= 0 || corner >= dictionary.lastLag()) {
        break;
      }
      first += side * lagsToCorner;
      GridPoint next = inStretch(best.onLag(corner), first, best.explained(), settled);
      if (!(next.explained() > best.explained())) {
        break;
      }
      best = next;
    } while (isNearer(best, first, side));
    return best;
  }

  /** Whether a position lies in the half of its stretch that is on one side. */
  private boolean isNearer(GridPoint position, int first, int side) {
    return side * (position.lag() - first - lagsToCorner / 2.0) > 0;
  }

  private GridPoint inStretch(GridPoint start, int first, double rival, double share) {
    return refinement.from(
        start,
        Math.max(first, 0),
        Math.min(first + lagsToCorner, dictionary.lastLag()),
        rival,
        share);
  }

  /** Gives the first lag of the stretch between two corners in which a position lies. */
  private int stretchOf(GridPoint position) {
    int lag = (int) position.lag();
    int first = lag - Math.floorMod(lag - dictionary.lastLag() / 2, lagsToCorner);
    return first == dictionary.lastLag() ? first - lagsToCorner : first;
  }

  private double unexplained(GridPoint position) {
    return dictionary.unexplained(position.explained());
  }

  private static GridPoint better(GridPoint one, GridPoint other) {
    return other.explained() > one.explained() ? other : one;
  }
}

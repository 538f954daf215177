package org.perfusionlexicon.perfusion.internal.check;

import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.perfusion.internal.aif.BolusShape;
import org.perfusionlexicon.support.Grids;

/** Judges the outline of an AIF, on any scale. */
final class ArterialShape {
  private static final double HIGHEST_TAIL = 0.6;
  private static final double HIGHEST_START = 0.25;
  private static final double FLAT_WITHIN = 0.03;
  private static final int FEWEST_FLAT_POINTS = 3;

  // The top 3 % of a Gaussian spans a fifth of its width.
  private static final double LONGEST_FLAT_SHARE = 0.35;

  /** With points further apart, in seconds, the first pass may fall between two. */
  static final double SLOWEST_STEP = 10;

  private ArterialShape() {}

  /** Takes the sentence on what to try if the curve is no artery's. */
  static void judge(Curve aif, BolusShape shape, String mend, Assessment found) {
    if (!(shape.peak() > 0)) {
      found.doubt(true, "The AIF never rises above zero.", mend);
      return;
    }
    if (aif.get(0) > HIGHEST_START * shape.peak()) {
      found.doubt(
          "The AIF starts at "
              + Assessment.percent(aif.get(0) / shape.peak())
              + " of its peak, so the start of the bolus is missing.",
          "Give an AIF that begins before the injection.");
    } else if (shape.step() <= SLOWEST_STEP && shape.tail() > HIGHEST_TAIL * shape.peak()) {
      found.doubt(
          "The AIF has no clear first pass: it ends at "
              + Assessment.percent(shape.tail() / shape.peak())
              + " of its peak, as tissue or a slow injection does.",
          mend);
    } else {
      judgeTop(aif, shape, mend, found);
    }
  }

  private static void judgeTop(Curve aif, BolusShape shape, String mend, Assessment found) {
    int first = Grids.floor(aif.grid(), shape.peakTime());
    int last = first;
    double level = (1 - FLAT_WITHIN) * shape.peak();
    while (first > 0 && aif.get(first - 1) >= level) {
      first--;
    }
    while (last < aif.size() - 1 && aif.get(last + 1) >= level) {
      last++;
    }
    double span = aif.grid().get(last) - aif.grid().get(first);
    if (last - first + 1 >= FEWEST_FLAT_POINTS
        && span > LONGEST_FLAT_SHARE * shape.width()
        && shape.tail() <= HIGHEST_TAIL * shape.peak()) {
      found.doubt(
          "The AIF's peak looks clipped: it is flat for "
              + Assessment.seconds(span)
              + " of its width of "
              + Assessment.seconds(shape.width())
              + ".",
          mend);
    }
  }
}

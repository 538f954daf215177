package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.numerics.Quantiles;

/**
 * Narrows an image's boluses to those that may be pure artery.
 *
 * <p>Voxels are ranked by the height of the first pass over the noise, not by height. Where the
 * signal is weak, conversion magnifies both, so the highest curves are often the least trustworthy.
 */
final class Screening {
  /** Beyond this ratio to the noise, height alone ranks voxels. */
  private static final double MAX_CLARITY = 200;

  // Motion gives a few faint peaks in any series. A bolus shows in many voxels, or very clearly.
  private static final double WIDESPREAD = 0.01;
  private static final double UNMISTAKABLE = 20;

  /** A small artery may be this much fainter than a large vein. */
  private static final double FAINTEST = 0.25;

  /** How much later than the earliest a candidate may pass, in widths of the first pass. */
  private static final double LATEST = 0.15;

  /** An early voxel fainter than this, against the clearest, is taken to be only partly blood. */
  private static final double PUREST = 0.7;

  /** A voxel this much higher than its fellows, and no clearer, is taken to be wrongly scaled. */
  private static final double INFLATED = 1.25;

  /** A bolus, with its height over its noise, and the width and the middle of its first pass. */
  record Candidate(int voxel, double width, double height, double clarity, double middle) {
    /** The latest that its middle may truly be, given the noise. */
    double latestMiddle() {
      return middle + width / clarity;
    }
  }

  /** Blood that passes under so many seconds after other blood may lie in the same vessel. */
  private static final double SAME_VESSEL = 2;

  private final List<Candidate> all;
  private final List<Candidate> clear;

  private Screening(List<Candidate> all) {
    this.all = all;
    this.clear = clearest(all, PUREST);
  }

  /** Refuses a series with no bolus. */
  Screening(FirstPassSurvey survey) {
    List<FirstPassSurvey.Bolus> boluses = survey.boluses();
    if (boluses.isEmpty()) {
      throw noBolus(survey);
    }
    double leastNoise = nearHighest(boluses, FirstPassSurvey.Bolus::height) / MAX_CLARITY;
    all =
        boluses.stream()
            .map(
                b ->
                    new Candidate(
                        b.voxel(),
                        b.width(),
                        b.height(),
                        b.height() / Math.max(b.noise(), leastNoise),
                        b.middle()))
            .toList();
    boolean widespread = survey.enhancing() >= WIDESPREAD * survey.usable();
    if (!widespread && all.stream().allMatch(c -> c.clarity() < UNMISTAKABLE)) {
      throw noBolus(survey);
    }
    clear = clearest(all, FAINTEST);
  }

  /** The earliest and clearest voxels, best first: at least one, and at most so many. */
  List<Candidate> candidates(int limit) {
    double earliest = -nearHighest(clear, c -> -c.latestMiddle());
    double width =
        median(clear.stream().filter(c -> c.middle() <= earliest).toList(), Candidate::width);
    List<Candidate> pure =
        clearest(
            clear.stream().filter(c -> c.middle() <= earliest + LATEST * width).toList(), PUREST);
    double height = median(pure, Candidate::height);
    double clarity = median(pure, Candidate::clarity);
    return pure.stream()
        .filter(c -> c.height() / height <= INFLATED * Math.max(1, c.clarity() / clarity))
        .sorted(Comparator.comparingDouble(c -> -c.clarity()))
        .limit(limit)
        .toList();
  }

  /** Screens the voxels that the bolus reaches after it has passed this curve, if there are any. */
  Optional<Screening> after(FirstPass pass) {
    double soonest = pass.middle() + Math.max(SAME_VESSEL, LATEST * pass.width());
    List<Candidate> later = all.stream().filter(c -> c.middle() > soonest).toList();
    return later.isEmpty() ? Optional.empty() : Optional.of(new Screening(later));
  }

  /** The number of clear boluses that surely pass before this one. */
  long earlierThan(FirstPass pass) {
    double limit = pass.middle() - 2 * LATEST * pass.width();
    return clear.stream().filter(c -> c.latestMiddle() < limit).count();
  }

  private static List<Candidate> clearest(List<Candidate> candidates, double fraction) {
    double least = fraction * nearHighest(candidates, Candidate::clarity);
    return candidates.stream().filter(c -> c.clarity() >= least).toList();
  }

  /**
   * The third highest, so that two freaks set no standard; among a few, the second or the first.
   */
  private static <T> double nearHighest(List<T> items, ToDoubleFunction<T> measure) {
    double[] values = items.stream().mapToDouble(measure).toArray();
    return Quantiles.select(values, values.length - 1 - Math.min(2, values.length / 10));
  }

  private static double median(List<Candidate> items, ToDoubleFunction<Candidate> measure) {
    return Quantiles.nearest(items.stream().mapToDouble(measure).toArray(), 0.5);
  }

  private static InputException noBolus(FirstPassSurvey survey) {
    return new InputException(
        "no bolus was found to take an AIF from: of "
            + survey.usable()
            + " usable voxels, "
            + survey.enhancing()
            + " enhance, and none clearly rises from a baseline and falls again. Check that the"
            + " series holds the injection and an artery, or give an AIF or its mask.");
  }
}

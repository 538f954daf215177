package org.perfusionlexicon.perfusion.internal.aif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.value.Image;

/**
 * Tells whether the earliest blood in an image has yet to pass the lungs. It has if the same bolus
 * passes a second pool some seconds later, and only then reaches tissue. A vein also comes second,
 * but after the tissue that it drains.
 *
 * @param leftHeart the voxels to take the AIF from, if the earliest are of the right heart
 * @param seconds how long after the earliest blood the bolus passes the second pool
 */
record LungPassage(Optional<Screening> leftHeart, double seconds) {
  private static final int MOST_POOLS = 5;
  private static final int FEWEST_VOXELS = 3;

  // The passage from the right heart to the left takes so many seconds.
  private static final double SHORTEST = 2.5;
  private static final double LONGEST = 25;

  /** Blood ends below this share of its peak. */
  private static final double HIGHEST_TAIL = 0.5;

  // Blood ends at one level everywhere, but a kidney or a spleen ends far higher for its first
  // pass.
  private static final double MOST_TAIL = 1.3;
  private static final double TAIL_ERROR = 0.05;

  // The lungs keep the first pass's area, so it differs only by errors of measurement.
  private static final double LEAST_AREA = 0.5;
  private static final double MOST_AREA = 1.4;

  /** The lungs can only lower a peak, whereas a vein often outshines a thin artery. */
  private static final double MOST_PEAK = 1.05;

  /** The gut lowers a peak further than the lungs do. */
  private static final double LEAST_PEAK = 0.3;

  /** Either side of the heart fills at least this share of the other's voxels. */
  private static final double LEAST_SIZE = 0.15;

  /** Tissue may seem to fill so many seconds before the blood that feeds it. */
  private static final double DELAY_ERROR = 2;

  // Some tissue seems to fill early, since voxels at its edge hold some of the right heart. More
  // than that is an organ which the earliest blood feeds.
  private static final double USUAL_EARLY_TISSUE = 0.15;
  private static final double MOST_EARLY_TISSUE = 0.25;

  /** The purest voxels that the bolus passes at one time. */
  private record Pool(Screening screening, FirstPass pass, int size) {
    static Pool of(Screening screening, Image series) {
      List<Screening.Candidate> members = screening.candidates(Integer.MAX_VALUE);
      Cluster all = Cluster.of(members, Cluster.curves(members, series), AifPorts.times(series));
      return new Pool(screening, all.pass(), members.size());
    }

    double area() {
      return pass.top() * pass.width();
    }

    boolean carriesBolusOf(Pool first) {
      double lag = pass.middle() - first.pass().middle();
      return size >= FEWEST_VOXELS
          && Math.min(size, first.size()) >= LEAST_SIZE * Math.max(size, first.size())
          && pass.top() <= MOST_PEAK * first.pass().top()
          && pass.top() >= LEAST_PEAK * first.pass().top()
          && lag >= SHORTEST
          && lag <= LONGEST
          && pass.tail() <= HIGHEST_TAIL * pass.top()
          && pass.tail()
              <= MOST_TAIL * first.pass().tail() * area() / first.area() + TAIL_ERROR * pass.top()
          && area() >= LEAST_AREA * first.area()
          && area() <= MOST_AREA * first.area();
    }
  }

  /**
   * Finds the passage. It has no left heart if the evidence is mixed, and there is none if nothing
   * suggests one.
   */
  static Optional<LungPassage> find(Screening earliest, Image series) {
    List<Pool> pools = pools(earliest, series);
    // The ventricle is the largest pool after the lungs. Vessels on either side of it are smaller.
    for (Pool right : pools) {
      Optional<Pool> left =
          pools.stream()
              .filter(pool -> pool.carriesBolusOf(right))
              .max(Comparator.comparingInt(Pool::size));
      if (left.isPresent()) {
        return judge(right, left.get(), SystemicTissue.in(series, right.pass(), left.get().pass()));
      }
      // The search goes on only past a small pool, such as the vein that brings the injection.
      if (right.size() >= LEAST_SIZE * pools.stream().mapToInt(Pool::size).max().orElseThrow()) {
        break;
      }
    }
    return Optional.empty();
  }

  private static Optional<LungPassage> judge(
      Pool right, Pool left, Optional<SystemicTissue> found) {
    double lag = left.pass().middle() - right.pass().middle();
    Optional<LungPassage> unsure = Optional.of(new LungPassage(Optional.empty(), lag));
    if (found.isEmpty()) {
      return unsure;
    }
    SystemicTissue tissue = found.get();
    double early = tissue.shareBefore(left.pass());
    if (early > MOST_EARLY_TISSUE || tissue.delayAfter(right.pass()) < lag / 2) {
      return Optional.empty();
    }
    boolean sure =
        early <= USUAL_EARLY_TISSUE
            && tissue.delayAfter(left.pass()) >= -Math.max(DELAY_ERROR, lag / 4);
    return sure ? Optional.of(new LungPassage(Optional.of(left.screening()), lag)) : unsure;
  }

  private static List<Pool> pools(Screening earliest, Image series) {
    List<Pool> pools = new ArrayList<>();
    Optional<Screening> next = Optional.of(earliest);
    while (next.isPresent() && pools.size() < MOST_POOLS) {
      Pool pool = Pool.of(next.get(), series);
      pools.add(pool);
      next = next.get().after(pool.pass());
    }
    return pools;
  }

  /** Tells the user what was made of the passage. */
  void report(Outputs out) {
    if (leftHeart.isPresent()) {
      out.note(
          "The earliest blood was taken for the right heart, since tissue fills only after blood"
              + " that comes "
              + Math.round(seconds)
              + " s later. The AIF is of that later blood.");
    } else {
      out.warn(
          "The automatic AIF may be of the right heart: the same bolus passes other blood "
              + Math.round(seconds)
              + " s later, and the tissue does not show which of the two feeds it. Look at its"
              + " mask, and if need be limit the search to a region around an artery or the left"
              + " ventricle.");
    }
  }
}

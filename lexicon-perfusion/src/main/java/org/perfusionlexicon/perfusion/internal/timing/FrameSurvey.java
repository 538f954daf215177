package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.Quantiles;

/**
 * What a sample of a series' voxels shows of each frame as a whole. Voxels are weighted by their
 * brightness, so that background counts for little. Frames count from 0.
 */
final class FrameSurvey {
  private static final int VOXELS = 4096;
  // Only so many voxels can tell a faulty frame from one vessel's sharp curve.
  private static final int ENOUGH_VOXELS = 32;
  private static final int LONGEST_DROPOUT = 3;
  // Shares of the level around a frame, or of the series' highest.
  private static final double EMPTY = 1e-6;
  private static final double DIM = 0.3;
  private static final double ENHANCED = 0.2;
  private static final double OUTLYING = 0.1;
  private static final double DARK_START = 0.05;
  private static final double PARTLY_BLANK = 0.02;
  // How little the frames around an outlier vary, as a share of its distance from them. A first
  // pass can be one bright frame too, but it leaves the level raised.
  private static final double CALM_AROUND_DARK = 0.25;
  private static final double CALM_AROUND_BRIGHT = 0.05;
  // A voxel counts for at most this multiple of its median, so that its spike is not the frame's.
  private static final double BRIGHTEST = 4;
  // A multiple of the noise.
  private static final double CERTAIN = 8;

  private final boolean isSignal;
  private final boolean isImage;
  private final double[] levels;
  private final double[] blankWeights;
  private final int[] blankVoxels;
  private double weights;

  FrameSurvey(Image series, boolean isSignal) {
    Geometry geometry = series.geometry();
    this.isSignal = isSignal;
    this.isImage = !geometry.isTable() && geometry.size() >= ENOUGH_VOXELS;
    levels = new double[series.frames()];
    blankWeights = new double[series.frames()];
    blankVoxels = new int[series.frames()];
    Arrays.stream(series.read(SeriesMean.sample(geometry.size(), VOXELS))).forEach(this::add);
  }

  private void add(double[] values) {
    double[] sizes = new double[values.length];
    int blanks = 0;
    for (int f = 0; f < values.length; f++) {
      sizes[f] = Double.isFinite(values[f]) ? Math.abs(values[f]) : 0;
      blanks += isBlank(values[f], isSignal) ? 1 : 0;
    }
    double weight = Quantiles.medianInPlace(sizes);
    double most = BRIGHTEST * weight;
    weights += weight;
    for (int f = 0; f < values.length; f++) {
      levels[f] +=
          Double.isFinite(values[f]) ? weight * Math.max(-most, Math.min(values[f], most)) : 0;
      if (blanks <= LONGEST_DROPOUT && isBlank(values[f], isSignal)) {
        blankWeights[f] += weight;
        blankVoxels[f]++;
      }
    }
  }

  /** Whether a sample holds no measurement. A magnitude is never zero; a concentration may be. */
  static boolean isBlank(double value, boolean isSignal) {
    return !Double.isFinite(value) || (isSignal && value <= 0);
  }

  /** The frames that hold nothing, or little but noise. */
  BitSet blank() {
    double highest = Arrays.stream(levels).max().orElseThrow();
    BitSet blank = new BitSet();
    for (int f = 0; f < levels.length; f++) {
      if (isSignal && Math.abs(levels[f]) < EMPTY * highest) {
        blank.set(f);
      }
      for (int end = f + 1; f > 0 && end <= Math.min(f + LONGEST_DROPOUT, levels.length); end++) {
        double around = Math.min(levels[f - 1], levels[end < levels.length ? end : f - 1]);
        double share = isSignal && isImage ? DIM : EMPTY;
        if ((isSignal || around > ENHANCED * highest)
            && Arrays.stream(levels, f, end).allMatch(level -> Math.abs(level) < share * around)) {
          blank.set(f, end);
        }
      }
    }
    return blank;
  }

  /** Single frames of an image that are far darker or brighter than the calm frames around. */
  BitSet outlying(BitSet blank, Vector times) {
    double[] level = bridged(blank, times);
    double noise = Bolus.noise(level);
    BitSet outlying = new BitSet();
    for (int f = 1; isSignal && isImage && f < level.length - 1; f++) {
      double[] around = {
        level[Math.max(f - 2, 0)],
        level[f - 1],
        level[f + 1],
        level[Math.min(f + 2, level.length - 1)]
      };
      Arrays.sort(around);
      double usual = (around[1] + around[2]) / 2;
      double distance = Math.abs(level[f] - usual);
      double calm = level[f] < usual ? CALM_AROUND_DARK : CALM_AROUND_BRIGHT;
      outlying.set(
          f,
          distance > Math.max(OUTLYING * usual, CERTAIN * noise)
              && around[3] - around[0] < calm * distance);
    }
    return outlying;
  }

  /** The frames in which a slice or so is blank. */
  BitSet partlyBlank() {
    BitSet partly = new BitSet();
    for (int f = 0; f < levels.length; f++) {
      partly.set(f, blankVoxels[f] >= ENOUGH_VOXELS && blankWeights[f] > PARTLY_BLANK * weights);
    }
    return partly;
  }

  /** The first frame in the steady state, of a series that contrast brightens. */
  int steadyState(BitSet faulty, Vector times) {
    int start = faulty.nextClearBit(0);
    double[] level = Arrays.copyOfRange(bridged(faulty, times), start, levels.length);
    double[] negated = Arrays.stream(level).map(value -> -value).toArray();
    int settled = Bolus.steadyState(negated, Bolus.noise(negated));
    return start + (settled == 0 && startsDark(level) ? 1 : settled);
  }

  /** A step after the first frame is no bolus if a flat stretch and a larger rise follow it. */
  private static boolean startsDark(double[] level) {
    if (level.length < 8) {
      return false;
    }
    double step = level[1] - level[0];
    return step > Math.max(DARK_START * level[1], CERTAIN * Bolus.noise(level))
        && IntStream.of(2, 3)
            .allMatch(f -> Math.abs(level[f] - level[1]) < CALM_AROUND_BRIGHT * step)
        && IntStream.range(4, level.length - 1)
            .anyMatch(f -> level[f + 1] - level[f - 1] > Math.min(step, OUTLYING * level[1]));
  }

  private double[] bridged(BitSet frames, Vector times) {
    double[] level = levels.clone();
    Gaps.bridge(level, times, frames::get);
    return level;
  }
}

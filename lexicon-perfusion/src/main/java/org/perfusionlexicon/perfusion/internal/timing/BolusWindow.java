package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/**
 * Finds when the bolus reaches a whole series, and the frames that serve as every voxel's baseline.
 */
final class BolusWindow implements Process {
  private static final int SHORT_BASELINE = 3;
  private static final String FALLING = "falling";
  private static final In<Image> DATA =
      In.image("data", Q.DATA).over(Q.TIME).allowingMissing().describedAs("dynamic series");
  private static final In<Text> DIRECTION =
      In.choice("direction", Q.OTHER_ARRIVAL, "rising", FALLING)
          .orElse("rising")
          .describedAs("way the bolus moves the data");
  private static final In<Scalar> GIVEN =
      In.count("baseline_frames", Q.OTHER_BASELINE)
          .optional()
          .describedAs("number of first frames to use as the baseline");
  private static final In<Text> NO_BOLUS =
      In.choice("no_bolus", Q.OTHER_ARRIVAL, "refuse", "warn")
          .orElse("refuse")
          .describedAs("answer to a series with no bolus; with warn, what cannot be found is NaN");
  private static final In<Text> TEST_BOLUS =
      In.choice("test_bolus", Q.OTHER_BASELINE, "ignore", "avoid")
          .optional()
          .describedAs("with avoid, the baseline ends before an injection ahead of the main one");
  private static final In<Scalar> STEADY =
      In.count("steady_from", Q.INDEX)
          .optional()
          .describedAs("first frame of a rising series that is in the steady state");
  private static final In<Vector> SLICE_TIMES =
      SliceOffsets.SLICE_TIMES
          .optional()
          .describedAs("slices' times within a frame, whose mean is added to the arrival");
  private static final UnitRule SECONDS = UnitRule.fixed("s");
  private static final Out<Scalar> ARRIVAL =
      Out.scalar("BAT", Q.BOLUS_ARRIVAL_TIME, SECONDS)
          .describedAs("time of the last frame before the bolus");
  private static final Out<Scalar> START =
      Out.scalar("start", Q.START_OF_RANGE, SECONDS)
          .describedAs("time of the first baseline frame");
  private static final Out<Scalar> END =
      Out.scalar("end", Q.END_OF_RANGE, SECONDS).describedAs("time of the last baseline frame");
  private static final Out<Scalar> FIRST =
      Out.scalar("first", Q.INDEX).describedAs("first baseline frame");
  private static final Out<Scalar> LAST =
      Out.scalar("last", Q.INDEX).describedAs("last baseline frame");

  @Override
  public Signature signature() {
    return Signature.of(
            "P.BA2.999/bolus-window",
            DATA,
            DIRECTION,
            GIVEN,
            NO_BOLUS,
            TEST_BOLUS,
            STEADY,
            SLICE_TIMES,
            ARRIVAL,
            START,
            END,
            FIRST,
            LAST)
        .named("Bolus and baseline of a series")
        .describedAs(
            "Averages the series, weighting voxels by how much they change, and follows the bolus"
                + " back to where it is within the noise or 3 % of its height. The baseline ends a"
                + " little before that and, for a falling signal, starts at the steady state. A"
                + " given baseline is used as it is, unless it holds the bolus. A series with no"
                + " bolus is refused.")
        .citing(
            "After Carroll TJ, Rowley HA, Haughton VM. Automatic calculation of the arterial input"
                + " function for cerebral perfusion imaging with MR imaging. Radiology"
                + " 2003;227:593-600.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image series = in.get(DATA);
    if (series.frames() < 2) {
      throw new InputException("the series has one frame. Give a dynamic series.");
    }
    Vector times =
        Grids.requireAscending(
            series
                .grid()
                .orElseThrow(
                    () -> new InputException("the series has no frame times. Give dt or times.")),
            "the series");
    int given = in.find(GIVEN).map(frames -> (int) frames.value()).orElse(0);
    if (given >= times.size()) {
      throw new InputException(
          GIVEN.name(),
          "the series has " + times.size() + " frames, so " + given + " leaves none for the bolus",
          "Give the number of frames before it");
    }
    boolean falling = in.text(DIRECTION).equals(FALLING);
    double[] mean = SeriesMean.of(series);
    int steady = in.find(STEADY).map(frame -> (int) frame.value() - 1).orElse(0);
    if (steady > times.size() - 2) {
      throw new InputException(
          STEADY.name(), "it leaves no frames for the bolus", "Give an earlier frame");
    }
    Optional<Bolus> found = find(mean, falling, steady, given);
    // The recovery from a dip would otherwise pass for a rising bolus.
    if (!falling
        && Bolus.falling(mean)
            .filter(
                dip ->
                    found.stream()
                        .allMatch(
                            rise -> dip.onset() < rise.onset() && dip.height() > rise.height()))
            .isPresent()) {
      throw new InputException(
          "the series falls with the bolus, as a DSC signal does. Analyse it with dsc, or"
              + " describe it with direction=falling.");
    }
    if (found.isEmpty()) {
      String absence =
          "bolus was found: the series does not "
              + (falling ? "fall and recover" : "rise")
              + " by more than noise and drift. Check that this is the contrast-enhanced series,"
              + " and that it starts before the injection.";
      if (in.text(NO_BOLUS).equals("refuse")) {
        throw new InputException("no " + absence);
      }
      out.warn("No " + absence);
      out.set(ARRIVAL, Double.NaN);
      setWindow(times, 0, given, out);
      return;
    }
    Bolus bolus = found.get();
    Optional<EarlierInjection> earlier =
        in.find(TEST_BOLUS).filter(word -> word.text().equals("avoid")).isPresent()
            ? EarlierInjection.find(
                Arrays.stream(mean).map(value -> falling ? -value : value).toArray(),
                bolus.first(),
                times)
            : Optional.empty();
    int clean = Math.min(bolus.onset(), earlier.map(EarlierInjection::onset).orElse(bolus.onset()));
    int onset =
        earlier
            .filter(EarlierInjection::isMinor)
            .map(EarlierInjection::mainOnset)
            .orElse(bolus.onset());
    if (bolus.liesWithin(given)) {
      throw new InputException(
          GIVEN.name(),
          "the first "
              + given
              + " frames hold the bolus, which arrives at frame "
              + (bolus.onset() + 1),
          "Give at most " + bolus.onset() + ", or leave it out");
    }
    int first = given == 0 ? bolus.first() : steady < given ? steady : 0;
    int last = given > 0 ? given : clean - margin(clean - first);
    if (out.wants(END) || out.wants(LAST)) {
      remark(bolus, onset, first, last, given > 0, out);
    }
    earlier.ifPresent(injection -> warnOf(injection, last, out));
    double lag =
        in.find(SLICE_TIMES)
            .map(all -> Arrays.stream(all.toArray()).sum() / all.size())
            .orElse(0.0);
    out.set(ARRIVAL, times.get(onset - 1) + lag);
    setWindow(times, first, last, out);
  }

  private static void setWindow(Vector times, int first, int last, Outputs out) {
    boolean known = last > first;
    out.set(START, known ? times.get(first) : Double.NaN);
    out.set(END, known ? times.get(last - 1) : Double.NaN);
    out.set(FIRST, known ? first + 1 : Double.NaN);
    out.set(LAST, known ? last : Double.NaN);
  }

  private static Optional<Bolus> find(double[] mean, boolean falling, int steady, int given) {
    Optional<Bolus> rise =
        Optional.of(Bolus.rising(mean, steady))
            .filter(bolus -> bolus.isReal() || bolus.risesAfter(given));
    // Leakage can hide the dip of a DSC curve; with the baseline known, its rise shows the bolus.
    return falling ? Bolus.falling(mean).or(() -> rise.filter(bolus -> given > 0)) : rise;
  }

  /** Frames given up because the first arteries fill before the mean shows it. */
  private static int margin(int available) {
    return available > SHORT_BASELINE ? Math.max(1, available / 10) : 0;
  }

  private static void warnOf(EarlierInjection injection, int last, Outputs out) {
    out.warn(
        "Contrast arrives at frame %d, as from a test bolus, before the main bolus at frame %d. %s"
            .formatted(
                injection.onset() + 1,
                injection.mainOnset() + 1,
                last > injection.onset()
                    ? "The given baseline holds it, so concentrations are too low. Leave out"
                        + " baseline_frames."
                    : "The baseline ends before it. An AIF that is measured in this series holds"
                        + " both injections, but a population AIF does not."));
  }

  private static void remark(
      Bolus bolus, int onset, int first, int last, boolean given, Outputs out) {
    out.note(
        "The baseline is frames "
            + (first + 1)
            + " to "
            + last
            + (given ? ", as given" : ", found from the data")
            + "; the bolus arrives at frame "
            + (onset + 1)
            + ".");
    if (last - first < SHORT_BASELINE) {
      out.warn(
          "The baseline is short: "
              + (last - first == 1 ? "1 frame" : "2 frames")
              + ". Its noise passes into every concentration.");
    }
    if (first < bolus.first()) {
      out.warn(
          "The signal reaches its steady state only at frame "
              + (bolus.first() + 1)
              + ", so the given baseline is too high. Leave out baseline_frames to start it"
              + " there.");
    }
  }
}

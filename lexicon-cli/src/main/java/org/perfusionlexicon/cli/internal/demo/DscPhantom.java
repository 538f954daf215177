package org.perfusionlexicon.cli.internal.demo;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.DataFiles;

/**
 * Slices of a brain with a leaking lesion, scanned by gradient echo from full magnetization. The
 * agent in the vessels raises R2*, equally in artery and tissue, and what leaks shortens T1.
 */
public final class DscPhantom implements Phantom {
  private static final int SIZE = 96;
  private static final int SLICES = 6;
  private static final int FRAMES = 70;
  private static final int STEPS_PER_FRAME = 150;
  private static final double TR = 1.5;
  private static final double TE = 0.03;
  private static final double FLIP = 60;
  private static final double ARRIVAL = 24;
  private static final double R2_STAR_RELAXIVITY = 20;
  private static final double R1_RELAXIVITY = 4;
  private static final double NOISE = 2.5;
  private static final Geometry.Placement PLACEMENT =
      new Geometry.Placement(
          1, List.of(2.0, 0.0, 0.0, -95.0, 0.0, 2.0, 0.0, -95.0, 0.0, 0.0, 6.0, -15.0));
  private static final Geometry GEOMETRY =
      new Geometry(SIZE, SIZE, SLICES, List.of(2.0, 2.0, 6.0), PLACEMENT, PLACEMENT, List.of());
  private static final List<BrainTissue> REGIONS =
      List.of(BrainTissue.WHITE_MATTER, BrainTissue.GREY_MATTER, BrainTissue.LESION);

  /** Simulates nothing until asked. */
  public DscPhantom() {}

  @Override
  public String title() {
    return "DSC phantom: the brain mask and the AIF found from the data, leakage correction, and"
        + " the transit-time model";
  }

  @Override
  public String recipe() {
    return "dsc";
  }

  @Override
  public Map<String, String> simulate(Path folder) {
    Map<BrainTissue, double[]> clean = new EnumMap<>(BrainTissue.class);
    Arrays.stream(BrainTissue.values()).forEach(tissue -> clean.put(tissue, signal(tissue)));
    Vector times =
        Vector.of(IntStream.range(0, FRAMES).mapToDouble(i -> i * TR).toArray(), Unit.SECOND);
    Path signal = folder.resolve("signal.nii");
    Path regions = folder.resolve("regions.nii");
    DataFiles.writeImage(
        signal,
        Image.ofCurves(
            GEOMETRY,
            times,
            Unit.ARBITRARY,
            voxel -> noisy(Objects.requireNonNull(clean.get(tissueAt(voxel))), voxel)),
        new TreeMap<>(Map.of("EchoTime", TE, "FlipAngle", FLIP)));
    DataFiles.writeImage(
        regions,
        Image.ofScalars(GEOMETRY, Unit.ONE, voxel -> REGIONS.indexOf(tissueAt(voxel)) + 1),
        Map.of());
    Map<String, String> arguments = new LinkedHashMap<>();
    arguments.put("signal", signal.toString());
    arguments.put("regions", regions.toString());
    arguments.put("method", "model");
    return arguments;
  }

  @Override
  public List<Truth> truths() {
    return REGIONS.stream()
        .flatMap(
            tissue -> {
              String name = tissue.name().toLowerCase(Locale.ROOT).replace('_', ' ');
              Mask region = region(tissue);
              return Stream.of(
                  new Truth(name, region, "CBF", Scalar.of(tissue.volume / tissue.transit, "1/s")),
                  new Truth(name, region, "CBV", Scalar.of(tissue.volume)),
                  new Truth(name, region, "MTT", Scalar.of(tissue.transit, "s")));
            })
        .toList();
  }

  static Mask region(BrainTissue tissue) {
    return Mask.of(GEOMETRY, voxel -> tissueAt(voxel) == tissue);
  }

  private static BrainTissue tissueAt(int voxel) {
    return BrainTissue.at(
        (voxel % SIZE + 0.5) / SIZE * 2 - 1,
        (Math.floorDiv(voxel, SIZE) % SIZE + 0.5) / SIZE * 2 - 1,
        (Math.floorDiv(voxel, SIZE * SIZE) + 0.5) / SLICES * 2 - 1);
  }

  /** A first pass, a second, and a tail, in mM of blood. */
  private static double blood(double time) {
    double first = Math.max(0, time - ARRIVAL) / 5;
    double since = Math.max(0, time - ARRIVAL - 12);
    return 5 * Math.pow(first, 3) * Math.exp(3 - 3 * first)
        + 0.5 * Math.pow(since / 10, 3) * Math.exp(3 - 0.3 * since)
        + 0.3 * -Math.expm1(-since / 10) * Math.exp(-since / 200);
  }

  /**
   * Steps the blood through two compartments in series, and the magnetization from pulse to pulse.
   */
  private static double[] signal(BrainTissue tissue) {
    double step = TR / STEPS_PER_FRAME;
    double mixing = -Math.expm1(-2 * step / tissue.transit);
    double tipped = Math.cos(Math.toRadians(FLIP));
    double recovery = Math.exp(-TR / tissue.t1);
    double steady = (1 - recovery) / (1 - tipped * recovery);
    double upstream = 0;
    double downstream = 0;
    double leaked = 0;
    double magnetization = 1;
    double[] signal = new double[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
      double vascular = tissue.volume * (upstream + downstream) / 2;
      signal[frame] =
          tissue.brightness
              * magnetization
              / steady
              * Math.exp(-TE * R2_STAR_RELAXIVITY * vascular);
      for (int i = 1; i <= STEPS_PER_FRAME; i++) {
        upstream += mixing * (blood(frame * TR + i * step - tissue.delay) - upstream);
        downstream += mixing * (upstream - downstream);
        leaked += step * tissue.leak / 60 * (upstream + downstream) / 2;
      }
      magnetization =
          1
              - (1 - tipped * magnetization)
                  * Math.exp(-TR * (1 / tissue.t1 + R1_RELAXIVITY * leaked));
    }
    return signal;
  }

  /** The magnitude of a signal with complex noise, seeded by the voxel. */
  private static double[] noisy(double[] clean, int voxel) {
    SplittableRandom random = new SplittableRandom(voxel);
    return Arrays.stream(clean)
        .map(
            value ->
                Math.hypot(value + NOISE * random.nextGaussian(), NOISE * random.nextGaussian()))
        .toArray();
  }
}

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
import java.util.function.BiConsumer;
import java.util.function.Function;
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
 * A slab of abdomen with an aorta, muscle, two kidneys and a tumour, scanned by spoiled gradient
 * echo.
 */
public final class DcePhantom implements Phantom {
  private static final int SIZE = 96;
  private static final int SLICES = 4;
  private static final int FRAMES = 100;
  private static final double FRAME_TIME = 3;
  private static final int STEPS_PER_FRAME = 300;
  private static final double ARRIVAL = 24;
  private static final double TR = 0.004;
  private static final double FLIP = 20;
  private static final List<Double> VFA_FLIPS = List.of(2.0, 5.0, 10.0, 20.0);
  private static final double RELAXIVITY = 3.5;
  private static final double HAEMATOCRIT = 0.42;
  private static final double NOISE = 2;
  private static final Geometry.Placement PLACEMENT =
      new Geometry.Placement(
          1, List.of(3.5, 0.0, 0.0, -166.0, 0.0, 3.5, 0.0, -166.0, 0.0, 0.0, 6.0, -9.0));
  private static final Geometry GEOMETRY =
      new Geometry(SIZE, SIZE, SLICES, List.of(3.5, 3.5, 6.0), PLACEMENT, PLACEMENT, List.of());

  /** Ktrans in 1/min, the volumes as fractions, and T1 in s. */
  private enum Tissue {
    AIR(0, 1, 0, 1, 0),
    MUSCLE(0.05, 0.12, 0.01, 1.1, 9000),
    KIDNEY(0.6, 0.35, 0.12, 1.2, 11000),
    TUMOUR_RIM(0.3, 0.4, 0.05, 1.3, 11000),
    TUMOUR_CORE(0.08, 0.55, 0.015, 1.5, 12000),
    AORTA(0, 1, 1 - HAEMATOCRIT, 1.44, 12000);

    final double ktrans;
    final double ve;
    final double vp;
    final double t1;
    final double s0;

    Tissue(double ktrans, double ve, double vp, double t1, double s0) {
      this.ktrans = ktrans;
      this.ve = ve;
      this.vp = vp;
      this.t1 = t1;
      this.s0 = s0;
    }
  }

  /** Simulates nothing until asked. */
  public DcePhantom() {}

  @Override
  public String title() {
    return "DCE phantom: T1 from four flip angles, the AIF from the aorta, and the extended Tofts"
        + " model";
  }

  @Override
  public String recipe() {
    return "dce";
  }

  @Override
  public Map<String, String> simulate(Path folder) {
    Map<Tissue, double[]> series = new EnumMap<>(Tissue.class);
    Arrays.stream(Tissue.values())
        .forEach(
            tissue ->
                series.put(
                    tissue,
                    Arrays.stream(concentration(tissue))
                        .map(c -> signal(tissue, c, FLIP))
                        .toArray()));
    Vector times =
        Vector.of(
            IntStream.range(0, FRAMES).mapToDouble(i -> i * FRAME_TIME).toArray(), Unit.SECOND);
    Map<String, String> arguments = new LinkedHashMap<>();
    BiConsumer<String, Map.Entry<Image, Map<String, Object>>> write =
        (name, content) -> {
          DataFiles.writeImage(
              folder.resolve(name + ".nii"), content.getKey(), new TreeMap<>(content.getValue()));
          arguments.put(name, folder.resolve(name + ".nii").toString());
        };
    write.accept(
        "signal",
        Map.entry(
            noisy(FRAMES, tissue -> Objects.requireNonNull(series.get(tissue))).withGrid(times),
            Map.of(
                "RepetitionTimeExcitation",
                TR,
                "FlipAngle",
                FLIP,
                "Relaxivity",
                RELAXIVITY,
                "Hematocrit",
                HAEMATOCRIT,
                "MagneticFieldStrength",
                1.5)));
    write.accept(
        "vfa",
        Map.entry(
            noisy(
                VFA_FLIPS.size(),
                tissue ->
                    VFA_FLIPS.stream().mapToDouble(flip -> signal(tissue, 0, flip)).toArray()),
            Map.of("RepetitionTimeExcitation", TR, "FlipAngle", VFA_FLIPS)));
    write.accept("aif_mask", Map.entry(region(Tissue.AORTA).toImage(), Map.of()));
    write.accept(
        "mask",
        Map.entry(
            Mask.of(
                    GEOMETRY,
                    voxel -> tissueAt(voxel) != Tissue.AIR && tissueAt(voxel) != Tissue.AORTA)
                .toImage(),
            Map.of()));
    write.accept(
        "regions",
        Map.entry(
            Image.ofScalars(
                GEOMETRY,
                Unit.ONE,
                voxel ->
                    tissueAt(voxel) == Tissue.AORTA
                        ? 0
                        : List.of(Tissue.values()).indexOf(tissueAt(voxel))),
            Map.of()));
    return arguments;
  }

  @Override
  public List<Truth> truths() {
    return Stream.of(Tissue.MUSCLE, Tissue.KIDNEY, Tissue.TUMOUR_RIM, Tissue.TUMOUR_CORE)
        .flatMap(
            tissue -> {
              String name = tissue.name().toLowerCase(Locale.ROOT).replace('_', ' ');
              Mask region = region(tissue);
              return Stream.of(
                  new Truth(name, region, "Ktrans", Scalar.of(tissue.ktrans, "1/min")),
                  new Truth(name, region, "ve", Scalar.of(tissue.ve)),
                  new Truth(name, region, "vp", Scalar.of(tissue.vp)));
            })
        .toList();
  }

  private static Mask region(Tissue tissue) {
    return Mask.of(GEOMETRY, voxel -> tissueAt(voxel) == tissue);
  }

  private static Tissue tissueAt(int voxel) {
    double x = (voxel % SIZE + 0.5) / SIZE * 2 - 1;
    double y = (Math.floorDiv(voxel, SIZE) % SIZE + 0.5) / SIZE * 2 - 1;
    double z = Math.floorDiv(voxel, SIZE * SIZE) - (SLICES - 1) / 2.0;
    double angle = Math.atan2(y - 0.22, x - 0.33);
    double tumour =
        Math.hypot(x - 0.33, y - 0.22)
                / (1 + 0.12 * Math.sin(3 * angle + z) + 0.06 * Math.cos(5 * angle))
            + 0.015 * z * z;
    double kidneyX = Math.abs(x) - 0.45;
    if (Math.hypot(x + 0.06, y + 0.08) < 0.075) {
      return Tissue.AORTA;
    }
    if (tumour < 0.27) {
      return tumour < 0.15 ? Tissue.TUMOUR_CORE : Tissue.TUMOUR_RIM;
    }
    if (Math.hypot(kidneyX / 0.17, (y + 0.3) / 0.2) < 1
        && Math.hypot(kidneyX + 0.1, y + 0.22) > 0.09) {
      return Tissue.KIDNEY;
    }
    return Math.pow(Math.abs(x) / 0.92, 2.5) + Math.pow(Math.abs(y) / 0.68, 2.5) < 1
        ? Tissue.MUSCLE
        : Tissue.AIR;
  }

  /** A first pass, a second, and a slow washout, in mM of plasma. */
  private static double plasma(double time) {
    double t = Math.max(0, time - ARRIVAL);
    double second = Math.max(0, t - 18) / 14;
    return 6 * Math.pow(t / 12, 3) * Math.exp(3 - t / 4)
        + 0.8 * Math.pow(second, 3) * Math.exp(3 - 3 * second)
        + 1.4 * Math.pow(1 - Math.exp(-t / 15), 2) * Math.exp(-t / 400);
  }

  /** The model's differential equation, stepped directly by the midpoint rule. */
  private static double[] concentration(Tissue tissue) {
    double step = FRAME_TIME / STEPS_PER_FRAME;
    double rate = tissue.ktrans / 60 / tissue.ve;
    double interstitial = 0;
    double[] curve = new double[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
      curve[frame] = tissue.vp * plasma(frame * FRAME_TIME) + tissue.ve * interstitial;
      for (int i = 0; i < STEPS_PER_FRAME; i++) {
        double time = frame * FRAME_TIME + i * step;
        double middle = interstitial + step / 2 * rate * (plasma(time) - interstitial);
        interstitial += step * rate * (plasma(time + step / 2) - middle);
      }
    }
    return curve;
  }

  private static double signal(Tissue tissue, double concentration, double degrees) {
    double decay = Math.exp(-TR * (1 / tissue.t1 + RELAXIVITY * concentration));
    return tissue.s0
        * Math.sin(Math.toRadians(degrees))
        * (1 - decay)
        / (1 - Math.cos(Math.toRadians(degrees)) * decay);
  }

  /** The magnitude of each voxel's signal with complex noise, seeded by the voxel. */
  private static Image noisy(int frames, Function<Tissue, double[]> clean) {
    return new Image(
        GEOMETRY,
        frames,
        Unit.ARBITRARY,
        voxels ->
            Arrays.stream(voxels)
                .mapToObj(
                    voxel -> {
                      SplittableRandom random =
                          new SplittableRandom((long) voxel * FRAMES + frames);
                      double[] values = clean.apply(tissueAt(voxel)).clone();
                      for (int i = 0; i < frames; i++) {
                        values[i] =
                            Math.hypot(
                                values[i] + NOISE * random.nextGaussian(),
                                NOISE * random.nextGaussian());
                      }
                      return values;
                    })
                .toArray(double[][]::new));
  }
}

package org.perfusionlexicon.cli.internal.demo;

import static org.perfusionlexicon.cli.internal.demo.AbdomenTissue.HAEMATOCRIT;
import static org.perfusionlexicon.cli.internal.demo.AbdomenTissue.RELAXIVITY;
import static org.perfusionlexicon.cli.internal.demo.AbdomenTissue.SIZE;
import static org.perfusionlexicon.cli.internal.demo.AbdomenTissue.SLICES;
import static org.perfusionlexicon.cli.internal.demo.AbdomenTissue.TR;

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

  private static final int FRAMES = 100;
  private static final double FRAME_TIME = 3;

  private static final double FLIP = 20;
  private static final List<Double> VFA_FLIPS = List.of(2.0, 5.0, 10.0, 20.0);

  private static final double NOISE = 2;
  private static final Geometry.Placement PLACEMENT =
      new Geometry.Placement(
          1, List.of(3.5, 0.0, 0.0, -166.0, 0.0, 3.5, 0.0, -166.0, 0.0, 0.0, 6.0, -9.0));
  private static final Geometry GEOMETRY =
      new Geometry(SIZE, SIZE, SLICES, List.of(3.5, 3.5, 6.0), PLACEMENT, PLACEMENT, List.of());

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
    Map<AbdomenTissue, double[]> series = new EnumMap<>(AbdomenTissue.class);
    Arrays.stream(AbdomenTissue.values())
        .forEach(
            tissue ->
                series.put(
                    tissue,
                    Arrays.stream(tissue.concentration(FRAMES, FRAME_TIME))
                        .map(c -> tissue.signal(c, FLIP))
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
                tissue -> VFA_FLIPS.stream().mapToDouble(flip -> tissue.signal(0, flip)).toArray()),
            Map.of("RepetitionTimeExcitation", TR, "FlipAngle", VFA_FLIPS)));
    write.accept("aif_mask", Map.entry(region(AbdomenTissue.AORTA).toImage(), Map.of()));
    write.accept(
        "mask",
        Map.entry(
            Mask.of(
                    GEOMETRY,
                    voxel ->
                        tissueAt(voxel) != AbdomenTissue.AIR
                            && tissueAt(voxel) != AbdomenTissue.AORTA)
                .toImage(),
            Map.of()));
    write.accept("regions", Map.entry(regions(), Map.of()));
    return arguments;
  }

  /** Labels 1 to 4: muscle, kidney, the tumour's rim and its core. */
  static Image regions() {
    return Image.ofScalars(
        GEOMETRY,
        Unit.ONE,
        voxel ->
            tissueAt(voxel) == AbdomenTissue.AORTA
                ? 0
                : List.of(AbdomenTissue.values()).indexOf(tissueAt(voxel)));
  }

  @Override
  public List<Truth> truths() {
    return Stream.of(
            AbdomenTissue.MUSCLE,
            AbdomenTissue.KIDNEY,
            AbdomenTissue.TUMOUR_RIM,
            AbdomenTissue.TUMOUR_CORE)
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

  private static Mask region(AbdomenTissue tissue) {
    return Mask.of(GEOMETRY, voxel -> tissueAt(voxel) == tissue);
  }

  private static AbdomenTissue tissueAt(int voxel) {
    return AbdomenTissue.at(
        voxel % SIZE, Math.floorDiv(voxel, SIZE) % SIZE, Math.floorDiv(voxel, SIZE * SIZE));
  }

  /** The magnitude of each voxel's signal with complex noise, seeded by the voxel. */
  private static Image noisy(int frames, Function<AbdomenTissue, double[]> clean) {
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

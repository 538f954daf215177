package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Geometry.Placement;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.Storage;

class RoundTripTest {
  private final Storage storage = new FileStorage(ScratchStore::new);

  @Property(seed = "7", tries = 60)
  void anImageKeepsItsValuesTimesAndBothPlacements(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int frames, @ForAll boolean zipped)
      throws IOException {
    Random random = new Random(seed);
    List<Double> spacing = List.of(0.5 + random.nextInt(5), 1.25, 4.0);
    Geometry geometry =
        new Geometry(
            1 + random.nextInt(60),
            1 + random.nextInt(60),
            1 + random.nextInt(6),
            spacing,
            oblique(random, spacing, 1),
            oblique(random, spacing, 2),
            List.of());
    double[][] values =
        Stream.generate(
                () -> random.doubles(frames).map(v -> v < 0.1 ? Double.NaN : (float) v).toArray())
            .limit(geometry.size())
            .toArray(double[][]::new);
    Vector times = Vector.of(random.doubles(frames, 0, 300).sorted().toArray(), Unit.SECOND);
    Path folder = Files.createTempDirectory("round");
    Path file = folder.resolve(zipped ? "a.b.nii.gz" : "a.b.nii");

    storage.writeImage(
        file, Image.ofCurves(geometry, times, Unit.MILLIMOLAR, v -> values[v]), Map.of());
    Image read = storage.read(file.toString(), List.of()).image();

    int[] voxels = random.ints(300, 0, geometry.size()).toArray();
    assertThat(read.read(voxels))
        .isEqualTo(Arrays.stream(voxels).mapToObj(v -> values[v]).toArray(double[][]::new));
    assertThat(read.unit()).isEqualTo(Unit.MILLIMOLAR);
    assertThat(read.grid()).isEqualTo(frames > 1 ? Optional.of(times) : Optional.empty());
    assertClose(read.geometry().qform(), geometry.qform());
    assertClose(read.geometry().sform(), geometry.sform());
    Files.delete(file);
    Files.delete(folder.resolve("a.b.json"));
    Files.delete(folder);
  }

  @Property(seed = "7", tries = 100)
  void aTableKeepsEveryDigitAndName(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int rows) throws IOException {
    Random random = new Random(seed);
    double[] grid = random.doubles(rows, -10, 300).toArray();
    double[] data =
        random
            .doubles(rows)
            .map(v -> v < 0.1 ? Double.NaN : (v - 0.5) * Math.pow(10, random.nextInt(60) - 30))
            .toArray();
    String name = List.of("liver", "a, \"b\"; c", "Läsion β", "kidney (L)").get(random.nextInt(4));
    Path file = Files.createTempFile("round", ".csv");

    storage.writeTable(
        file,
        List.of("t [s]", name + " [mM]"),
        IntStream.range(0, rows).mapToObj(i -> List.<Object>of(grid[i], data[i])).toList());
    Image read = storage.read(file.toString(), List.of()).image();

    assertThat(read.geometry().names()).containsExactly(name);
    assertThat(read.grid()).contains(Vector.of(grid, "s"));
    assertThat(Vector.of(read.read(0)[0])).isEqualTo(Vector.of(data));
    Files.delete(file);
  }

  private static Placement oblique(Random random, List<Double> spacing, int code) {
    double[] x = Affines.direction(random.doubles(3, -1, 1).toArray());
    double[] y = Affines.direction(Affines.cross(x, random.doubles(3, -1, 1).toArray()));
    double[] z = Affines.scaled(Affines.cross(x, y), random.nextBoolean() ? 1 : -1);
    return Affines.of(
        code,
        Affines.scaled(x, spacing.get(0)),
        Affines.scaled(y, spacing.get(1)),
        Affines.scaled(z, spacing.get(2)),
        random.doubles(3, -100, 100).toArray());
  }

  private static void assertClose(Placement actual, Placement expected) {
    assertThat(actual.code()).isEqualTo(expected.code());
    for (int i = 0; i < 12; i++) {
      assertThat(actual.affine().get(i)).isCloseTo(expected.affine().get(i), within(1e-4));
    }
  }
}

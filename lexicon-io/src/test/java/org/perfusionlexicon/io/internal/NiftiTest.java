package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.DataFiles;
import org.perfusionlexicon.testing.PublicData;

class NiftiTest extends FileTestBase {
  @ParameterizedTest
  @CsvSource({
    "2, ff, 255",
    "256, ff, -1",
    "4, fffe, -2",
    "512, fffe, 65534",
    "8, fffffffe, -2",
    "768, fffffffe, 4294967294",
    "1024, fffffffffffffffe, -2",
    "1280, 8000000000000000, 9223372036854775808",
    "16, 3fc00000, 1.5",
    "64, 3ff8000000000000, 1.5"
  })
  void readsEveryRealType(int code, String hex, double expected) {
    byte[] file = Arrays.copyOf(new NiftiBytes(1, 1, 1).shortAt(70, code).build(), 360);
    ByteBuffer.wrap(file).put(352, HexFormat.of().parseHex(hex));
    assertThat(read(write("a.nii", file)).image().read(0)[0]).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN, 1.4e-45})
  void aSlopeThatIsNoSlopeLeavesValuesUnscaled(double slope) {
    assertThat(
            read(write("a.nii", new NiftiBytes(2, 1, 1).floatsAt(112, slope, 7).build()))
                .image()
                .read(1)[0])
        .containsExactly(2);
  }

  @Test
  void scalesThenConvertsTheSidecarsUnit() {
    write("a.json", "{\"Units\": \"ms\"}");
    Dataset read =
        read(write("a.nii.gz", gzip(new NiftiBytes(2, 1, 1).floatsAt(112, 500, 400).build())));
    assertThat(read.image().read(1)[0]).containsExactly(1.4);
    assertThat(read.files()).containsExactly(folder.resolve("a.nii.gz"), folder.resolve("a.json"));
  }

  @Test
  void theQformTurnsAndFlipsAsTheStandardSays() {
    // A quarter turn about z, with the third axis reversed.
    NiftiBytes file =
        new NiftiBytes(2, 2, 2)
            .shortAt(252, 1)
            .floatsAt(76, -1)
            .floatsAt(256, 0, 0, Math.sqrt(0.5), 7, 8, 9);
    assertThat(
            read(write("a.nii", file.build())).image().geometry().placement().affine().stream()
                .mapToDouble(v -> v)
                .toArray())
        .containsExactly(new double[] {0, -2, 0, 7, 2, 0, 0, 8, 0, 0, -4, 9}, within(1e-6));
  }

  @Test
  void volumesMayLieAlongTheFifthAxisButNotAlongTwo() {
    assertThat(read(write("a.nii", new NiftiBytes(2, 1, 1, 1, 3).build())).image().read(1)[0])
        .containsExactly(2, 4, 6);
    refusal(write("b.nii", new NiftiBytes(2, 1, 1, 2, 3).build()))
        .hasMessageContaining("each echo");
  }

  @Test
  void aHeaderThatClaimsMoreThanItsFileHoldsIsRefused() {
    byte[] boastful =
        new NiftiBytes(1, 1, 1, 1)
            .shortAt(42, 1000)
            .shortAt(44, 1000)
            .shortAt(46, 1000)
            .shortAt(48, 30)
            .build();
    refusal(write("a.nii", boastful))
        .hasMessageContainingAll("a.nii", "promises 60000000000 bytes", "holds 2");
    refusal(write("b.nii.gz", gzip(boastful))).hasMessageContainingAll("b.nii.gz", "promises");
    refusal(
            write(
                "c.nii",
                new NiftiBytes(1, 1, 1)
                    .shortAt(42, 30000)
                    .shortAt(44, 30000)
                    .shortAt(46, 30000)
                    .build()))
        .hasMessageContaining("limit");
  }

  @Test
  void aCutOrCorruptedArchiveIsRefused() {
    byte[] zipped = gzip(new NiftiBytes(20, 20, 20).build());
    refusal(write("cut.nii.gz", Arrays.copyOf(zipped, zipped.length / 2)))
        .hasMessageContainingAll("cut.nii.gz", "cut short");
    zipped[zipped.length - 6] ^= 1;
    refusal(write("flipped.nii.gz", zipped)).hasMessageContaining("decompressed");
  }

  @Test
  void namesWhatItCannotRead() {
    refusal(write("a.nii", new NiftiBytes(4, 1, 1).shortAt(70, 32).build()))
        .hasMessageContaining("complex");
    refusal(write("b.hdr", new NiftiBytes(4, 1, 1).build())).hasMessageContaining("b.img");
    refusal(write("c.nii", "")).hasMessageContaining("header");
    refusal(write("d.png", new byte[] {-119, 'P', 'N', 'G', 13, 10, 26, 10, 0, 0}))
        .hasMessageContaining("kind of file");
    refusal("absent.nii").hasMessageContaining("no such file");
  }

  @ParameterizedTest
  @CsvSource({
    "nifti-reader-js/big.nii.gz, nifti-rs/zstat1.nii.gz",
    "nifti-reader-js/air.hdr.gz, nifti-reader-js/air2.img.gz",
    "nifti-rs/minimal.hdr, nifti-rs/minimal.nii.gz"
  })
  void oneImageInTwoFormsReadsTheSame(String a, String b) {
    assertThat(
            Arrays.deepEquals(
                values(readPublic("nifti-format/" + a).image()),
                values(readPublic("nifti-format/" + b).image())))
        .isTrue();
  }

  @Test
  void analyzeFilesInNaturalOrderEqualTheirConversion() {
    Dataset parts =
        storage.read(PublicData.path("dce-abdomen-madym/original/dynamic") + "/dyn_*", List.of());
    assertThat(
            Arrays.deepEquals(
                values(parts.image()),
                values(readPublic("dce-abdomen-madym/converted/dce.nii.gz").image())))
        .isTrue();
    assertThat(parts.image().grid()).isEmpty();
  }

  @Test
  void aLongAxisIsWrittenAsNifti2() throws IOException {
    storage.writeImage(
        folder.resolve("a.nii"),
        Image.ofScalars(Geometry.of(70_000, 1, 1), Unit.ONE, v -> v),
        Map.of());
    assertThat(Files.size(folder.resolve("a.nii"))).isEqualTo(544 + 4 * 70_000);
    assertThat(read("a.nii").image().read(69_999)[0]).containsExactly(69_999);
  }

  @Test
  void threadsReadingAtOnceGetTheirOwnVoxels() {
    Vector grid = Vector.of(IntStream.range(0, 70).asDoubleStream().toArray(), Unit.SECOND);
    storage.writeImage(
        folder.resolve("a.nii"),
        Image.ofCurves(
            Geometry.of(50, 50, 12),
            grid,
            Unit.ONE,
            v -> IntStream.range(0, 70).mapToDouble(f -> 100 * v + f).toArray()),
        Map.of());
    Image image = read("a.nii").image();
    assertThat(
            IntStream.range(0, 40)
                .parallel()
                .allMatch(
                    seed -> {
                      int[] voxels = new Random(seed).ints(20, 0, 30_000).toArray();
                      double[][] rows = image.read(voxels);
                      return IntStream.range(0, 20)
                          .allMatch(
                              i ->
                                  rows[i][0] == 100 * voxels[i]
                                      && rows[i][69] == 100 * voxels[i] + 69);
                    }))
        .isTrue();
  }

  @Test
  void mapsAreTheSameBytesEachTimeAndOnlyRunsAreDeflated() throws IOException {
    double[] noise = new Random(1).doubles(1 << 18).toArray();
    Image image =
        Image.ofScalars(
            Geometry.of(64, 64, 64), Unit.ONE, v -> v < 1 << 17 ? Double.NaN : noise[v]);
    storage.writeImage(
        folder.resolve("a.nii.gz"),
        image,
        Map.of("Quantity", "Q.PH1.008", "Labels", Map.of("0", "ok")));
    storage.writeImage(folder.resolve("b.nii.gz"), image, Map.of());
    assertThat(folder.resolve("a.nii.gz")).hasSameBinaryContentAs(folder.resolve("b.nii.gz"));
    assertThat(Files.size(folder.resolve("a.nii.gz"))).isBetween(1L << 19, 540_000L);
    assertThat(read("a.nii.gz").image().read(200_000)[0]).containsExactly((float) noise[200_000]);
    assertThat(Files.readString(folder.resolve("a.json")))
        .contains("\"Quantity\" : \"Q.PH1.008\"", "\"0\" : \"ok\"");
  }

  @Test
  void convertKeepsLargeIntegersSettingsAndTheSourceOfTimes() throws IOException {
    Image image =
        Image.ofCurves(
            Geometry.of(1, 1, 1),
            Vector.of(new double[] {0, 1}, "min"),
            Unit.UNSTATED,
            v -> new double[] {16_777_217, 1});
    DataFiles.convert(
        new Dataset(
            image,
            Map.of("FlipAngle", Scalar.of(15, "deg"), "EchoTime", Scalar.of(2, "ms")),
            "a test",
            List.of(),
            List.of()),
        folder.resolve("a.nii"));
    assertThat(read("a.nii").image().read(0)[0]).containsExactly(16_777_217, 1);
    assertThat(Files.readString(folder.resolve("a.json")))
        .contains(
            "\"FlipAngle\" : 15.0",
            "\"EchoTime\" : 0.002",
            "\"TimingSource\" : \"a test\"",
            "[ 0.0, 60.0 ]");
  }
}

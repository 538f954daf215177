package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Dataset;

class CompressedDicomTest extends DicomTestBase {
  static final List<String> LOSSLESS =
      List.of(
          "jpeg-signed16",
          "jpeg-unsigned12",
          "jpegls-signed16",
          "jpegls-unsigned12",
          "jpegls-unsigned8",
          "rle-signed16",
          "jpeg2000-signed16",
          "jpeg2000-unsigned12");

  static byte[] sample(String name) {
    try (InputStream stream =
        CompressedDicomTest.class.getResourceAsStream("compressed/" + name + ".dcm")) {
      return stream.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs with breaks, then a gentle texture, then noise over the whole range. */
  private static double pixel(long i, String name) {
    int bits = Integer.parseInt(name.replaceFirst(".*signed", ""));
    long noise = (i * i * 7919 + i * 104_729) % (1 << bits);
    long value = i / 48 < 8 ? (i % 29 == 0 ? 9 : 7) : i / 48 < 30 ? 100 + i * i % 5 : noise;
    return (double) value - (name.contains("-signed") ? 1 << (bits - 1) : 0);
  }

  private static double[] image(String name) {
    return IntStream.range(0, 48 * 40).mapToDouble(i -> pixel(i, name)).toArray();
  }

  private static double[] flat(Dataset read) {
    return Arrays.stream(values(read.image())).flatMapToDouble(Arrays::stream).toArray();
  }

  @Test
  void losslessFilesOfOtherProgramsAreReadBitForBit() {
    for (String name : LOSSLESS) {
      Dataset read = read(write(name, sample(name)));
      assertThat(flat(read)).as(name).containsExactly(image(name));
      assertThat(read.warnings()).isEmpty();
    }
  }

  @Test
  void nearLosslessDataKeepTheirBoundAndGetAWarning() {
    Dataset read = read(write("a", sample("near3-unsigned12")));
    assertThat(flat(read)).containsExactly(image("unsigned12"), within(3.0));
    assertThat(read.warnings()).singleElement().asString().contains("with loss");
  }

  @Test
  void signedLossyJpeg2000IsClippedWhereItOvershoots() {
    double[] squares =
        IntStream.range(0, 48 * 40)
            .mapToDouble(i -> (i % 48 / 7 + i / 48 / 7) % 2 == 0 ? -32768 : 32767)
            .toArray();
    assertThat(flat(read(write("a", sample("jpeg2000-lossy-signed16")))))
        .containsExactly(squares, within(8000.0));
  }

  @Test
  void anImageThatWasOnceLossyGetsAWarning() {
    assertThat(read(save(DicomBytes.slice(1, 0, 5).put(0x00282110, "CS", "01"))).warnings())
        .singleElement()
        .asString()
        .contains("with loss");
  }

  @Test
  void aFileThatIsCutShortIsRefused() {
    for (String name : LOSSLESS) {
      byte[] whole = sample(name);
      refusal(write(name, Arrays.copyOf(whole, whole.length - 100)))
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void ourDecodersRefuseOrReadWhateverTheBytes() {
    Random random = new Random(5);
    int refused = 0;
    for (String name : List.of("jpegls-signed16", "near3-unsigned12", "rle-signed16")) {
      for (int trial = 0; trial < 60; trial++) {
        byte[] bytes = sample(name);
        bytes[bytes.length - 1 - random.nextInt(bytes.length / 2)] ^=
            (byte) (1 + random.nextInt(255));
        try {
          assertThat(flat(read(write("a", bytes)))).hasSize(48 * 40);
        } catch (InputException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void eachFrameOfAnEnhancedFileHasItsOwnFragment() {
    ByteBuffer pixels = ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN);
    pixels.putInt(0xe000fffe).putInt(0);
    for (int frame = 0; frame < 4; frame++) {
      // Two segments: high bytes as a run of zeros, and low bytes as a run of the frame's number.
      pixels.putInt(0xe000fffe).putInt(68).putInt(2).putInt(64).putInt(66).put(new byte[52]);
      pixels.put(new byte[] {-1, 0, -1, (byte) (frame + 1)});
    }
    pixels.putInt(0xe0ddfffe).putInt(0);
    byte[] fragments = Arrays.copyOf(pixels.array(), pixels.position());
    byte[] file =
        DicomBytes.enhanced().put(0x7FE00010, "OB", fragments).build(DicomBytes.IMPLICIT + ".5");
    ByteBuffer.wrap(file).putInt(file.length - fragments.length - 4, -1);
    assertThat(read(write("a", file)).image().read(0, 2))
        .isEqualTo(new double[][] {{4, 6}, {6, 4}});
  }

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] slice(int z) {
    return DicomBytes.slice(z + 1, z, 0x4100 + z).build(DicomBytes.EXPLICIT);
  }

  @Test
  void aZipAGzippedFileAndAnIndexStandForTheirImages() throws IOException {
    write("s.zip", zip(Map.of("a/1", slice(0), "../2.gz", gzip(slice(1)), "notes", new byte[9])));
    write("cd/DICOM/1.dcm.gz", gzip(slice(0)));
    write("cd/DICOM/2", slice(1));
    write("cd/DICOMDIR", new DicomBytes().put(0x00041130, "CS", "CD").build(DicomBytes.EXPLICIT));
    for (String name : List.of("s.zip", "cd", "cd/DICOMDIR")) {
      assertThat(flat(read(name))).containsExactly(0x4100, 0x4101, 0x4101, 0x4102);
    }
    assertThat(read("s.zip").files()).containsExactly(folder.resolve("s.zip"));
    refusal(write("t.zip", zip(Map.of("a.csv", new byte[9])))).hasMessageContaining("unpack");
  }

  @Test
  void aChangedPixelInAZipFailsItsChecksum() throws IOException {
    byte[] bytes = zip(Map.of("1", slice(0)));
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\0A\1A")]++;
    refusal(write("s.zip", bytes)).hasMessageContaining("checksum");
  }

  @Test
  void damageMattersOnlyInASeriesThatIsUsed() {
    write("1", slice(0));
    byte[] other = DicomBytes.slice(1, 0, 0).put(SERIES, "IS", 2).build(DicomBytes.EXPLICIT);
    write("2", Arrays.copyOf(other, other.length - 2));
    assertThat(flat(read("", 1))).containsExactly(0x4100, 0x4101);
    refusal("", 2).hasMessageContaining("cut short");
    refusal("").hasMessageContaining("not readable");
  }
}

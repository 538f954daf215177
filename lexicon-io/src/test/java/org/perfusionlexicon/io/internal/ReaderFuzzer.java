package org.perfusionlexicon.io.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.io.internal.codec.Codec;
import org.perfusionlexicon.io.internal.codec.CodecException;
import org.perfusionlexicon.io.internal.codec.Frame;
import org.perfusionlexicon.support.ScratchStore;

/**
 * Jazzer's entry point for the readers, our decoders and units; .ci/fuzz runs it. Whatever the
 * bytes, a reader must give an image that can be read through, or an {@link InputException}.
 */
public final class ReaderFuzzer {
  private static final List<String> TARGETS =
      List.of("nifti", "dicom", "nrrd", "table", "sidecar", "unit", "jpegls", "rle");
  private static final Path FOLDER = Path.of(System.getProperty("fuzz.folder", "target"));
  private static final Pattern ELSEWHERE = Pattern.compile("(?i)file *:[^\n]*/");

  private ReaderFuzzer() {}

  /**
   * Writes a few valid inputs to start from, and runs them so that loading classes is not timed.
   */
  public static void fuzzerInitialize() throws IOException {
    int count = 0;
    for (String target : TARGETS) {
      for (byte[] seed : seeds(target)) {
        byte[] input = Arrays.copyOf(seed, seed.length + 1);
        input[seed.length] = (byte) TARGETS.indexOf(target);
        Files.write(FOLDER.resolve("corpus/seed" + count++), input);
        fuzzerTestOneInput(input);
      }
    }
  }

  private static List<byte[]> seeds(String target) {
    return switch (target) {
      case "nifti" -> {
        byte[] plain =
            new NiftiBytes(2, 2, 1, 3)
                .step(3, 8)
                .shortAt(252, 1)
                .sform(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 4, 0)
                .build();
        yield List.of(plain, FileTestBase.gzip(plain));
      }
      case "dicom" ->
          Stream.of(DicomBytes.slice(1, 0, 1), DicomBytes.enhanced(), DicomBytes.mosaic())
              .flatMap(
                  file ->
                      Stream.of("", ".1", ".2", ".1.99")
                          .map(suffix -> file.build(DicomBytes.IMPLICIT + suffix)))
              .toList();
      case "jpegls" ->
          Stream.of("jpegls-signed16", "jpegls-unsigned8", "near3-unsigned12")
              .map(ReaderFuzzer::frame)
              .toList();
      case "rle" -> List.of(frame("rle-signed16"));
      case "nrrd" ->
          texts(
              """
              NRRD0005
              type: short
              dimension: 4
              sizes: 2 1 1 1
              space: LPS
              space directions: none (1,0,0) (0,1,0) (0,0,1)
              space origin: (0,0,0)
              kinds: list domain domain domain
              endian: big
              encoding: raw
              byte skip: 0
              MultiVolume.FrameIdentifyingDICOMTagUnits:=ms
              MultiVolume.FrameLabels:=0,900

              1234\
              """,
              """
              NRRD0004
              type: float
              dimension: 2
              sizes: 1 2
              kinds: space time
              spacings: 1 2
              units: "mm" "s"
              line skip: 0
              encoding: text

              1 2\
              """);
      case "table" ->
          texts("Title\nt [s];a (mM)\n0;1,5", "# t,\"a\",b_uM\n0,1e3,nan", "t a\ns mM\n0 1");
      case "sidecar" ->
          texts(
              "{\"VolumeTiming\": [0, 1], \"Units\": \"mM\", \"EchoTime\": \"2 ms\"}",
              "{\"RepetitionTime\": 2, \"FlipAngle\": [2, 9], \"AcquisitionTime\":"
                  + " \"10:00:00\"}");
      default -> texts("mL/min/100mL", "s^-1 mM^(-1)", "(mmol/L)**2 per a.u.");
    };
  }

  /** The stream of a sample's one frame, which is its last item. */
  private static byte[] frame(String sample) {
    byte[] file = CompressedDicomTest.sample(sample);
    int item = new String(file, StandardCharsets.ISO_8859_1).lastIndexOf("\u00fe\u00ff\0\u00e0");
    return Arrays.copyOfRange(file, item + 8, file.length - 8);
  }

  private static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
  }

  /** Tries one input, whose last byte chooses the parser. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) {
      return;
    }
    byte[] bytes = Arrays.copyOf(input, input.length - 1);
    try {
      switch (TARGETS.get(Math.floorMod(input[bytes.length], TARGETS.size()))) {
        case "nifti" -> read("a.nii", bytes);
        case "dicom" -> read("a.dcm", bytes);
        case "table" -> read("a.csv", bytes);
        case "jpegls" -> Codec.JPEG_LS.decode(bytes, new Frame(48, 40, 2));
        case "rle" -> Codec.RLE.decode(bytes, new Frame(48, 40, 2));
        case "nrrd" -> {
          // A header may name another file, and the fuzzer is to stay in its own folder.
          if (!ELSEWHERE
              .matcher(new String(bytes, StandardCharsets.ISO_8859_1).replace(" ", ""))
              .find()) {
            read("a.nrrd", bytes);
          }
        }
        case "sidecar" -> {
          Files.write(FOLDER.resolve("b.json"), bytes);
          read("b.nii", new NiftiBytes(1, 1, 1, 2).build());
        }
        default -> {
          Unit unit = Unit.parse(new String(bytes, StandardCharsets.UTF_8));
          if (!Unit.parse(unit.toString()).equals(unit) || !(unit.toCoherent(1) > 0)) {
            throw new AssertionError(unit + " does not read back as itself");
          }
        }
      }
    } catch (InputException | CodecException refused) {
      Objects.requireNonNull(refused.getMessage());
    }
  }

  private static void read(String name, byte[] bytes) throws IOException {
    Image image =
        new FileStorage(ScratchStore::new)
            .read(Files.write(FOLDER.resolve(name), bytes).toString(), List.of())
            .image();
    image.scan((voxel, values) -> Objects.checkIndex(image.frames() - 1, values.length));
  }
}

package org.perfusionlexicon.io.internal.dicom;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Parts;
import org.perfusionlexicon.numerics.Vectors;

/**
 * One 2D image: a classic file, a frame of an enhanced one, or a tile of a mosaic. In LPS and mm.
 */
final class Slice {
  final DicomFile file;
  final Pixels pixels;
  final Attributes attributes;
  final int frame;
  final int tile;

  /** The steps to the next column and the next row. */
  final double[] across;

  final double[] down;
  final double[] normal;

  /** The centre of the first pixel. */
  final double[] origin;

  private Slice(DicomFile file, Pixels pixels, int frame, int tile) {
    this.file = file;
    this.pixels = pixels;
    this.frame = frame;
    this.tile = tile;
    attributes =
        !file.tiles.isEmpty()
            ? file.tiles.get(tile)
            : file.frames.isEmpty() ? file.attributes : file.frames.get(frame);
    double[] cosines = require(Tag.ORIENTATION, 6, "ImageOrientationPatient");
    // The spacing between rows comes first.
    double[] spacing = require(Tag.PIXEL_SPACING, 2, "PixelSpacing");
    across = Affines.scaled(Arrays.copyOf(cosines, 3), spacing[1]);
    down = Affines.scaled(Arrays.copyOfRange(cosines, 3, 6), spacing[0]);
    normal = Affines.direction(Affines.cross(across, down));
    if (!(Math.abs(Affines.length(normal) - 1) < 1e-6)) {
      throw Faults.damaged(file, "its orientation and pixel spacing span no plane");
    }
    double[] position = require(Tag.POSITION, 3, "ImagePositionPatient");
    origin = file.tiles.isEmpty() ? inMosaic(position) : position;
  }

  /** Siemens places a mosaic as if it were one large slice, centred on its first. */
  private double[] inMosaic(double[] position) {
    double margin = (pixels.across - 1) / 2.0;
    double[] corner =
        Affines.moved(
            Affines.moved(position, across, margin * pixels.width), down, margin * pixels.height);
    boolean reversed = file.mosaicNormal.length == 3 && Vectors.dot(file.mosaicNormal, normal) < 0;
    return Affines.moved(corner, normal, (reversed ? -tile : tile) * thickness());
  }

  static List<Slice> of(DicomFile file) {
    Pixels pixels = new Pixels(file);
    return IntStream.range(0, pixels.frames * pixels.tiles)
        .mapToObj(i -> new Slice(file, pixels, i / pixels.tiles, i % pixels.tiles))
        .toList();
  }

  private double[] require(Tag tag, int count, String keyword) {
    double[] values = attributes.numbers(tag);
    if (values.length != count) {
      throw new InputException(
          file.toString(),
          "it has no " + keyword + ", so its place in the series is unknown",
          "Export the series again with its geometry, or convert it with dcm2niix");
    }
    return values;
  }

  /** The stated distance to the next slice. */
  double thickness() {
    return DoubleStream.of(
            attributes.number(Tag.SPACING_BETWEEN_SLICES), attributes.number(Tag.SLICE_THICKNESS))
        .map(Math::abs)
        .filter(size -> size > 0)
        .findFirst()
        .orElse(1);
  }

  /** Whether the two have the same size, spacing and orientation. */
  boolean isParallelTo(Slice other) {
    double tolerance = 1e-3 * Affines.length(across);
    return pixels.width == other.pixels.width
        && pixels.height == other.pixels.height
        && Affines.distance(across, other.across) < tolerance
        && Affines.distance(down, other.down) < tolerance;
  }

  /** In ms, to a hundredth. */
  double echoTime() {
    return Math.rint(100 * attributes.number(Tag.EFFECTIVE_ECHO_TIME, Tag.ECHO_TIME)) / 100;
  }

  /** The position along the normal, to a tenth of a mm. */
  long place() {
    return Math.round(10 * Vectors.dot(origin, normal));
  }

  /** Where the scanner put it among the images of its series. */
  double order() {
    return attributes.number(Tag.INSTANCE_NUMBER, 0) * Limits.FRAMES + frame;
  }

  /** When this tile of a Siemens mosaic was taken within its volume, in s; NaN if unknown. */
  double mosaicTime() {
    double[] times = attributes.numbers(Tag.SIEMENS_MOSAIC_TIMES);
    return times.length == pixels.tiles ? times[tile] / 1000 : Double.NaN;
  }

  /** The words that say what kind of image this is. */
  List<String> marks() {
    // An enhanced file's own type may only say that its frames are mixed.
    Tag type = attributes.text(Tag.FRAME_TYPE).isEmpty() ? Tag.IMAGE_TYPE : Tag.FRAME_TYPE;
    return words(type, Tag.SIEMENS_XA_IMAGE_TYPE, Tag.PHILIPS_IMAGE_TYPE);
  }

  private List<String> words(Tag... tags) {
    return Arrays.stream(tags)
        .flatMap(tag -> Arrays.stream(attributes.text(tag).split("\\\\")))
        .map(String::strip)
        .toList();
  }

  /** "magnitude", unless the image is marked as another part of the complex signal. */
  String component() {
    String marked = Parts.component(words(Tag.COMPLEX_IMAGE_COMPONENT, Tag.IMAGE_TYPE));
    List<String> parts = List.of("magnitude", "phase", "real", "imaginary");
    int general = (int) attributes.number(Tag.GE_IMAGE_TYPE, 0);
    return !marked.isEmpty()
        ? marked
        : parts.get(general > 0 && general < parts.size() ? general : 0);
  }
}

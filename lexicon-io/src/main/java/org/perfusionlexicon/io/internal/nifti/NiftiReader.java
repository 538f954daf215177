package org.perfusionlexicon.io.internal.nifti;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Geometry.Placement;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Encoding;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Payload;
import org.perfusionlexicon.io.internal.raw.Recording;
import org.perfusionlexicon.io.internal.raw.SampleType;
import org.perfusionlexicon.io.internal.raw.Voxels;

/** Reads NIfTI-1, NIfTI-2 and Analyze 7.5: single files and pairs, plain or gzipped. */
public final class NiftiReader {
  private static final Pattern PAIR = Pattern.compile("(?is)(.*)\\.(hdr|img)(\\.gz)?");

  private final Path file;
  private final ByteBuffer header;
  private final String magic;

  private NiftiReader(Path file, byte[] head) {
    this.file = file;
    header = ordered(head);
    if (!recognises(head) || head.length < header.getInt(0)) {
      throw Faults.damaged(file, "it does not start with a whole NIfTI or Analyze header");
    }
    magic =
        new String(
            head, header.getInt(0) == NiftiField.SIZE_2 ? 4 : 344, 4, StandardCharsets.ISO_8859_1);
  }

  /** Whether a file's first bytes are those of a header. */
  public static boolean recognises(byte[] head) {
    return head.length >= 4 && isSize(ordered(head).getInt(0));
  }

  /** Reads a file, or a pair by either of its names. */
  public static Recording read(Path file, DecodedBytes decoded) throws IOException {
    Matcher pair = PAIR.matcher(file.getFileName().toString());
    Path header =
        pair.matches() && pair.group(2).equalsIgnoreCase("img") ? partner(file, "hdr") : file;
    return new NiftiReader(header, Payload.head(header, NiftiField.SIZE_2)).read(decoded);
  }

  private static boolean isSize(int size) {
    return size == NiftiField.SIZE_1 || size == NiftiField.SIZE_2;
  }

  private static ByteBuffer ordered(byte[] head) {
    ByteBuffer buffer = ByteBuffer.wrap(head);
    return head.length >= 4 && isSize(buffer.getInt(0))
        ? buffer
        : buffer.order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Path partner(Path file, String extension) {
    Matcher pair = PAIR.matcher(file.getFileName().toString());
    if (!pair.matches()) {
      throw Faults.damaged(file, "its header is that of a .hdr and .img pair, but its name is not");
    }
    String zipped = Objects.requireNonNullElse(pair.group(3), "");
    return Stream.of(extension + zipped, extension, extension + ".gz")
        .flatMap(ending -> Stream.of(ending, ending.toUpperCase(Locale.ROOT)))
        .map(ending -> file.resolveSibling(pair.group(1) + "." + ending))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file.toString(),
                    "its other half, " + pair.group(1) + "." + extension + ", is missing",
                    "Keep the .hdr and the .img file in one folder"));
  }

  private Recording read(DecodedBytes decoded) throws IOException {
    long[] shape = shape();
    Geometry geometry = geometry((int) shape[0], (int) shape[1], (int) shape[2]);
    int frames = (int) shape[3];
    Encoding encoding = encoding();
    boolean single =
        magic.startsWith("n+") && !PAIR.matcher(file.getFileName().toString()).matches();
    Path data = single ? file : partner(file, "img");
    double stated = NiftiField.VOX_OFFSET.get(header);
    if (!(stated >= 0)) {
      throw Faults.damaged(file, "its header puts the data at byte " + Faults.number(stated));
    }
    long offset = Math.max((long) stated, single ? header.getInt(0) + 4 : 0);
    long length = (long) geometry.size() * frames * encoding.type().bytes();
    // A pair's first samples may look like gzip's mark, so there the name decides.
    boolean zipped =
        (single || data.toString().toLowerCase(Locale.ROOT).endsWith(".gz"))
            && Payload.isGzip(data);
    Payload payload =
        zipped
            ? Payload.inflated(data, 0, offset, length, decoded)
            : Payload.plain(data, offset, length);
    Recording recording =
        new Recording(geometry, Voxels.ofVolumes(payload, encoding, geometry.size(), frames));
    recording.files.addAll(single ? List.of(file) : List.of(file, data));
    NiftiTimes.read(header, units(), geometry, recording.acquisition);
    return recording;
  }

  private boolean isAnalyze() {
    return !magic.matches("n[i+][12]\0");
  }

  /** The three sizes in space and the number of volumes, which may lie along any one later axis. */
  private long[] shape() {
    double rank = NiftiField.DIM.get(header);
    if (rank < 1 || rank > 7) {
      throw Faults.damaged(file, "its header gives " + Faults.number(rank) + " dimensions");
    }
    long[] shape = {1, 1, 1, 1};
    for (int axis = 1; axis <= rank; axis++) {
      long size = (long) NiftiField.DIM.get(header, axis);
      if (size == 1 || (size == 0 && axis > 3 && isAnalyze())) {
        continue;
      }
      if (axis > 4 && shape[3] != 1) {
        throw new InputException(
            file.toString(),
            "it has " + size + " values for each of its " + shape[3] + " volumes",
            "Save each echo or component as a 4D file of its own");
      }
      shape[Math.min(axis, 4) - 1] = size;
    }
    Limits.checkShape(file, shape[0], shape[1], shape[2], shape[3]);
    return shape;
  }

  private Encoding encoding() {
    int code = (int) NiftiField.DATATYPE.get(header);
    SampleType type =
        switch (code) {
          case 2 -> SampleType.UINT8;
          case 4 -> SampleType.INT16;
          case 8 -> SampleType.INT32;
          case 16 -> SampleType.FLOAT32;
          case 64 -> SampleType.FLOAT64;
          case 256 -> SampleType.INT8;
          case 512 -> SampleType.UINT16;
          case 768 -> SampleType.UINT32;
          case 1024 -> SampleType.INT64;
          case 1280 -> SampleType.UINT64;
          case 32, 1792, 2048 -> throw unsupported("complex numbers", "Save their magnitude");
          case 128, 2304 -> throw unsupported("colours", "Export the measured values");
          case 1, 1536 ->
              throw unsupported("1-bit or 128-bit numbers", "Save it as uint8 or float64");
          default -> throw Faults.damaged(file, "its header gives the unknown data type " + code);
        };
    double slope = NiftiField.SCL_SLOPE.get(header);
    double intercept = NiftiField.SCL_INTER.get(header);
    // Analyze leaves this field unused, and an integer left in it reads as a denormal.
    boolean scaled = Double.isFinite(slope) && Math.abs(slope) >= Float.MIN_NORMAL;
    boolean shifted =
        scaled && Double.isFinite(intercept) && Math.abs(intercept) >= Float.MIN_NORMAL;
    return new Encoding(type, header.order(), scaled ? slope : 1, shifted ? intercept : 0);
  }

  private InputException unsupported(String what, String mend) {
    return new InputException(
        file.toString(), "its voxels are " + what + ", which are not read", mend);
  }

  private int units() {
    return isAnalyze() ? 0 : (int) NiftiField.XYZT_UNITS.get(header);
  }

  private Geometry geometry(int nx, int ny, int nz) {
    double millimetres =
        switch (units() & 0x07) {
          case 1 -> 1000;
          case 3 -> 0.001;
          default -> 1;
        };
    List<Double> spacing =
        IntStream.rangeClosed(1, 3)
            .mapToDouble(i -> millimetres * Math.abs(NiftiField.PIXDIM.get(header, i)))
            .mapToObj(size -> size > 0 && Double.isFinite(size) ? size : 1)
            .toList();
    if (isAnalyze()) {
      return new Geometry(nx, ny, nz, spacing, Placement.UNKNOWN, Placement.UNKNOWN, List.of());
    }
    double[] q =
        IntStream.range(0, 6).mapToDouble(i -> NiftiField.QUATERN.get(header, i)).toArray();
    double[][] axes = Quaternions.axes(q[0], q[1], q[2]);
    double handedness = NiftiField.PIXDIM.get(header) < 0 ? -1 : 1;
    Placement qform =
        Affines.of(
            (int) NiftiField.QFORM_CODE.get(header),
            Affines.scaled(axes[0], spacing.get(0)),
            Affines.scaled(axes[1], spacing.get(1)),
            Affines.scaled(axes[2], handedness * spacing.get(2)),
            Affines.scaled(Arrays.copyOfRange(q, 3, 6), millimetres));
    double[][] columns = new double[4][3];
    for (int i = 0; i < 12; i++) {
      columns[i % 4][i / 4] = millimetres * NiftiField.SROW.get(header, i);
    }
    if (nz == 1 && Affines.length(columns[2]) == 0) {
      columns[2] = Affines.direction(Affines.cross(columns[0], columns[1]));
    }
    return new Geometry(
        nx,
        ny,
        nz,
        spacing,
        qform,
        Affines.of((int) NiftiField.SFORM_CODE.get(header), columns),
        List.of());
  }
}

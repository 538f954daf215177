package org.perfusionlexicon.io.internal.nrrd;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Geometry.Placement;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Recording;
import org.perfusionlexicon.io.internal.raw.Voxels;

/** Reads NRRD: up to three axes in space, and perhaps a first or last one that counts volumes. */
public final class NrrdReader {
  private static final Set<String> SPATIAL_KINDS = Set.of("domain", "space", "none", "???");

  private final NrrdHeader header;
  private final long[] sizes;
  private final List<double[]> directions;

  private NrrdReader(NrrdHeader header) {
    this.header = header;
    sizes = header.integers("sizes");
    directions = header.vectors("space directions");
    if (sizes.length == 0
        || !Arrays.equals(header.integers("dimension"), new long[] {sizes.length})) {
      throw header.malformed("sizes");
    }
    if (!directions.isEmpty() && directions.size() != sizes.length) {
      throw header.malformed("space directions");
    }
  }

  /**
   * Reads a file with its header attached or detached.
   *
   * @param segment the segments to take from a segmentation; empty for the file as it is
   */
  public static Recording read(Path file, String segment, DecodedBytes decoded) throws IOException {
    NrrdHeader header = new NrrdHeader(file);
    return Segmentation.pick(header, new NrrdReader(header).read(decoded), segment, decoded);
  }

  private Recording read(DecodedBytes decoded) throws IOException {
    int list = listAxis();
    int[] axes = IntStream.range(0, sizes.length).filter(axis -> axis != list).toArray();
    if (axes.length > 3 || (list > 0 && list < sizes.length - 1)) {
      throw unsupported("its axes are not three in space, with a list of volumes first or last");
    }
    long[] shape =
        IntStream.range(0, 3).mapToLong(i -> i < axes.length ? sizes[axes[i]] : 1).toArray();
    long count = list < 0 ? 1 : sizes[list];
    Limits.checkShape(header.file, shape[0], shape[1], shape[2], count);
    int frames = (int) count;
    Geometry geometry = geometry((int) shape[0], (int) shape[1], (int) shape[2], axes);
    NrrdData data = NrrdData.of(header, count * geometry.size(), decoded);
    Recording recording =
        new Recording(
            geometry,
            list == 0
                ? new Voxels.Interleaved(data.payload(), data.encoding(), frames)
                : Voxels.ofVolumes(data.payload(), data.encoding(), geometry.size(), frames));
    recording.files.addAll(Stream.of(header.file, data.file()).distinct().toList());
    if (list >= 0) {
      readStep(list, recording.acquisition);
    }
    SlicerKeys.read(header, list, frames, recording.acquisition);
    return recording;
  }

  /** The axis that is not in space; -1 if there is none. */
  private int listAxis() {
    List<String> kinds = header.words("kinds");
    for (int axis = 0; axis < sizes.length; axis++) {
      String kind = axis < kinds.size() ? kinds.get(axis) : "none";
      if (kind.equals("complex") || kind.contains("color")) {
        throw unsupported("its voxels are of the kind " + Faults.quote(kind));
      }
      if (!SPATIAL_KINDS.contains(kind)
          || (!directions.isEmpty() && directions.get(axis).length == 0)) {
        return axis;
      }
    }
    return sizes.length == 4 ? 3 : -1;
  }

  private InputException unsupported(String cause) {
    return new InputException(
        header.file.toString(),
        cause,
        "Save it as a scalar volume, a multi-volume or a volume sequence");
  }

  private Geometry geometry(int nx, int ny, int nz, int[] axes) {
    List<String> units = header.quoted("space units");
    double millimetres =
        switch (units.isEmpty() ? "mm" : units.get(0)) {
          case "m" -> 1000;
          case "cm" -> 10;
          case "um", "microns" -> 0.001;
          default -> 1;
        };
    // Slicer spells a space out, others give its initials.
    String space = header.word("space").replaceAll("(\\w)\\w*-(\\w)\\w*-(\\w)\\w*", "$1$2$3");
    List<double[]> origin = header.vectors("space origin");
    List<double[]> columns =
        new ArrayList<>(
            directions.isEmpty()
                ? List.of()
                : Arrays.stream(axes).mapToObj(directions::get).toList());
    columns.addAll(origin);
    if (space.matches("(ras|las|lps)(t|-time)?")
        && axes.length > 1
        && origin.size() == 1
        && columns.size() == axes.length + 1
        && columns.stream().allMatch(column -> column.length >= 3)) {
      double x = space.charAt(0) == 'l' ? -millimetres : millimetres;
      double y = space.charAt(1) == 'p' ? -millimetres : millimetres;
      columns.replaceAll(
          column -> new double[] {x * column[0], y * column[1], millimetres * column[2]});
      if (axes.length == 2) {
        columns.add(2, Affines.direction(Affines.cross(columns.get(0), columns.get(1))));
      }
      return Affines.geometry(nx, ny, nz, columns.toArray(double[][]::new));
    }
    List<Double> spacing =
        IntStream.range(0, 3)
            .mapToDouble(i -> i < axes.length ? millimetres * spacing(axes[i]) : 1)
            .mapToObj(size -> size > 0 && Double.isFinite(size) ? size : 1)
            .toList();
    return new Geometry(nx, ny, nz, spacing, Placement.UNKNOWN, Placement.UNKNOWN, List.of());
  }

  private double spacing(int axis) {
    if (!directions.isEmpty() && directions.get(axis).length > 0) {
      return Math.sqrt(Arrays.stream(directions.get(axis)).map(v -> v * v).sum());
    }
    double[] spacings = NrrdHeader.numbers(header.text("spacings"));
    return axis < spacings.length ? Math.abs(spacings[axis]) : Double.NaN;
  }

  private void readStep(int axis, Acquisition acquisition) {
    List<String> units = header.quoted("units");
    if (axis < units.size()) {
      double seconds = SlicerKeys.seconds(units.get(axis));
      double[] starts = NrrdHeader.numbers(header.text("axis mins"));
      acquisition.headerStep = spacing(axis) * seconds;
      if (axis < starts.length && Double.isFinite(starts[axis] * seconds)) {
        acquisition.headerOffset = starts[axis] * seconds;
      }
    }
  }
}

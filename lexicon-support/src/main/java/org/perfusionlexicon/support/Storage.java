package org.perfusionlexicon.support;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;

/** The files of a run, as the executor sees them. The I/O module binds this through Guice. */
public interface Storage {
  /** What may be picked from a file or a folder, as in {@code signal.series=5}. */
  List<String> PICKS = List.of("series", "echo", "part", "segment", "timing");

  /**
   * The key that marks picks as those of a stored run, whose record has it for every input. Volumes
   * are then joined as they were for that run, with a warning where a new run is refused.
   */
  String STORED = "origin";

  /**
   * The key of a dataset's setting that holds how long after its volume's time each slice was
   * taken. It is a vector along {@link #SLICE_AXIS}, and absent if the slices share one time.
   */
  String SLICE_TIMING = "SliceTiming";

  /** The key of the image's axis that {@link #SLICE_TIMING} runs along: 0, 1 or 2. */
  String SLICE_AXIS = "SliceAxis";

  /** Whether the name is a file, a folder, or a glob that matches something. */
  boolean exists(String name);

  /**
   * Reads an image, a table, a DICOM folder or a glob of files, with its sidecar.
   *
   * @param picks what to take from it, as typed, by the names in {@link #PICKS}. Other names are
   *     passed over, but for {@link #STORED}.
   */
  Opened open(String name, Map<String, String> picks);

  /** Reads some series and one echo of a DICOM folder. An empty choice takes all that it holds. */
  default Opened open(String name, List<Integer> series, OptionalInt echo) {
    return open(
        name,
        Map.of("series", series.toString(), "echo", echo.isPresent() ? "" + echo.getAsInt() : ""));
  }

  /** What was read, and the store of its decoded images. Closing the store ends their use. */
  record Opened(Dataset dataset, ScratchStore scratch) {}

  /** Reads as {@link #open} does, and leaves the scratch store to the garbage collector. */
  default Dataset read(String name, List<Integer> series, OptionalInt echo) {
    return open(name, series, echo).dataset();
  }

  /** Reads with no choice of echo. */
  default Dataset read(String name, List<Integer> series) {
    return read(name, series, OptionalInt.empty());
  }

  /**
   * Gives the image on the target's grid, flipping and swapping axes where the headers say so.
   *
   * @param byIndex whether to pair images of one shape by voxel index, whatever their headers say
   * @throws InputException printing both grids, if they differ
   */
  Image align(Image image, Geometry target, boolean byIndex);

  /** Whether two grids of known position are boxes cut from the same voxels. */
  boolean sharesVoxels(Geometry given, Geometry target);

  /**
   * Reads an image of known position at the target's voxel centres, and gives NaN outside it.
   *
   * @param linear whether to interpolate, rather than take the nearest voxel
   */
  Image resample(Image image, Geometry target, boolean linear);

  /**
   * Writes NIfTI in the image's unit, as float32, and a sidecar with its unit and frame times.
   *
   * @param sidecar further keys: strings, numbers, lists and maps
   */
  void writeImage(Path file, Image image, Map<String, Object> sidecar);

  /** Writes NIfTI and a sidecar from which the image is read back to the same bits. */
  void writeExactly(Path file, Image image);

  /** Writes CSV. A cell is a {@code Number}, at full precision, or text that stays text. */
  void writeTable(Path file, List<String> header, List<List<Object>> rows);

  /** Writes CSV that is already laid out as text, so that it appears whole or not at all. */
  void writeTableText(Path file, String table);

  /**
   * The header of a table of words, such as a cohort, and the rows beneath it. Titles and comments
   * are left out, and missing values are empty.
   */
  List<TableRow> readRows(Path file, Predicate<String> isHeading);
}

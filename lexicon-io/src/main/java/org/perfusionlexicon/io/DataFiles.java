package org.perfusionlexicon.io;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.internal.FileStorage;
import org.perfusionlexicon.io.internal.ImageWriter;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.support.spelling.Spelling;

/**
 * Reads and writes images and tables. Bad input throws {@link InputException}, and a failure to
 * write {@link UncheckedIOException}. The formats are described in docs/formats.md.
 */
public final class DataFiles {
  private static final Storage STORAGE = new FileStorage(ScratchStore::new);

  private DataFiles() {}

  /**
   * Reads an image, a table, a DICOM folder or a glob of 3D files, with its sidecar. An
   * uncompressed image is read on demand, so leave its file in place while it is in use.
   */
  public static Dataset read(String name) {
    return STORAGE.read(name, List.of());
  }

  /** Reads a file or a DICOM folder, as {@link #read(String)} does. */
  public static Dataset read(Path path) {
    return read(path.toString());
  }

  /** Reads part of a DICOM folder or of a glob of DICOM files, as {@link #readDicom} does. */
  public static Dataset read(String name, List<Integer> series, OptionalInt echo) {
    return STORAGE.read(name, series, echo);
  }

  /**
   * Reads what is picked from a file or a folder.
   *
   * @param picks {@code series}, {@code echo}, {@code part}, {@code segment} or {@code timing},
   *     each as it would be typed
   */
  public static Dataset read(String name, Map<String, String> picks) {
    for (String key : picks.keySet()) {
      if (!Storage.PICKS.contains(key)) {
        throw new InputException(
            name, "'" + key + "' cannot be picked", Spelling.mend(key, Storage.PICKS));
      }
    }
    return STORAGE.open(name, picks).dataset();
  }

  /**
   * Reads part of a DICOM folder.
   *
   * @param series the series numbers to take; empty for all
   * @param echo which echo to take, counting from 1 by echo time
   */
  public static Dataset readDicom(Path folder, List<Integer> series, OptionalInt echo) {
    return STORAGE.read(folder.toString(), series, echo);
  }

  /**
   * Writes .nii or .nii.gz in the image's unit, as float32, with a sidecar for its unit and times.
   */
  public static void writeImage(Path file, Image image) {
    STORAGE.writeImage(file, image, Map.of());
  }

  /** Writes an image with further keys in its sidecar: strings, numbers, lists and maps. */
  public static void writeImage(Path file, Image image, Map<String, Object> sidecar) {
    STORAGE.writeImage(file, image, sidecar);
  }

  /**
   * Writes an image that was read as NIfTI, with its settings and the source of its times in the
   * sidecar. The type is float64 where float32 would lose digits that matter.
   */
  public static void convert(Dataset dataset, Path file) {
    ImageWriter.convert(dataset, file);
  }

  /**
   * Writes CSV: the grid, then each curve under its name, with units in the header.
   *
   * @param curves curves on one grid, in the order of the map
   */
  public static void writeTable(Path file, String gridName, Map<String, Curve> curves) {
    List<Vector> grids = curves.values().stream().map(Curve::grid).distinct().toList();
    if (grids.size() != 1) {
      throw new InputException(
          file.toString(),
          "the curves have " + grids.size() + " different grids",
          "Give curves that share one");
    }
    List<String> header = new ArrayList<>(List.of(heading(gridName, grids.get(0))));
    curves.forEach((name, curve) -> header.add(heading(name, curve)));
    List<Samples> columns =
        Stream.<Samples>concat(grids.stream(), curves.values().stream()).toList();
    STORAGE.writeTable(
        file,
        header,
        IntStream.range(0, grids.get(0).size())
            .mapToObj(
                i ->
                    columns.stream()
                        .<Object>map(column -> column.unit().fromCoherent(column.get(i)))
                        .toList())
            .toList());
  }

  private static String heading(String name, Samples column) {
    return column.unit().isStated() ? name + " [" + column.unit() + "]" : name;
  }
}

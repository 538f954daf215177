package org.perfusionlexicon.io.internal.dicom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Picks;
import org.perfusionlexicon.io.internal.raw.Recording;
import org.perfusionlexicon.io.internal.raw.Voxels;

/** Reads the DICOM images in some folders and files as one image, passing over all else. */
public final class DicomFolder {
  private DicomFolder() {}

  /** Whether a file's content is DICOM, whatever its name. */
  public static boolean isDicom(Path file) {
    return Files.isRegularFile(file) && new Source(file).isDicom();
  }

  /** Whether a file is a zip, which may hold DICOM. A workbook is a zip too, so the name counts. */
  public static boolean isArchive(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".zip") && Files.isRegularFile(file);
  }

  /**
   * Assembles the image, with x along the columns, y along the rows and z along their normal.
   *
   * @param name what the user typed. Warnings give only this, as files may be named for the
   *     patient.
   */
  public static Recording read(String name, List<Path> paths, Picks picks, DecodedBytes decoded)
      throws IOException {
    try (Search search = new Search(name)) {
      List<String> warnings = new ArrayList<>();
      List<DicomFile> files = withKnownSeries(name, search.images(paths), picks, warnings);
      Selection selection = new Selection(name, Series.group(files), picks, warnings);
      Recording recording = assemble(name, selection, decoded);
      recording.acquisition.warnings.addAll(warnings);
      describe(name, selection, recording.acquisition);
      return recording;
    }
  }

  /** A file that breaks off before it names its series may be of any, unless one is picked. */
  private static List<DicomFile> withKnownSeries(
      String name, List<DicomFile> files, Picks picks, List<String> warnings) {
    List<DicomFile> known = new ArrayList<>();
    for (DicomFile file : files) {
      if (file.damage == null || file.attributes.numbers(Tag.SERIES_NUMBER).length > 0) {
        known.add(file);
      } else if (picks.series().isEmpty()) {
        throw file.damage;
      }
    }
    if (known.isEmpty()) {
      throw Objects.requireNonNull(files.get(0).damage);
    }
    if (known.size() < files.size()) {
      warnings.add(
          name
              + ": "
              + (files.size() - known.size())
              + " of its files cannot be read far enough to tell their series. Check that the"
              + " picked one is whole.");
    }
    return known;
  }

  private static Recording assemble(String name, Selection selection, DecodedBytes decoded) {
    List<List<Slice>> volumes = selection.volumes;
    List<Slice> slices = volumes.stream().flatMap(List::stream).toList();
    Slice first = slices.get(0);
    int nz = volumes.get(0).size();
    Limits.checkShape(name, first.pixels.width, first.pixels.height, nz, volumes.size());
    if (slices.stream().map(slice -> Pixels.hasPhilipsScale(slice.attributes)).distinct().count()
        > 1) {
      throw new InputException(
          name,
          "only some of its images have Philips' private scale slope, so they share no scale",
          "Export them all again, keeping the private tags");
    }
    Map<DicomFile, List<Slice>> byFile =
        slices.stream()
            .collect(
                Collectors.groupingBy(
                    slice -> slice.file, LinkedHashMap::new, Collectors.toList()));

    Map<Slice, Voxels.Plane> planes = new HashMap<>();
    byFile.values().forEach(own -> planes.putAll(own.get(0).pixels.copy(own, decoded)));
    Geometry geometry =
        Affines.geometry(
            first.pixels.width,
            first.pixels.height,
            nz,
            Stream.of(first.across, first.down, Volumes.step(volumes.get(0)), first.origin)
                .map(Affines::fromLps)
                .toArray(double[][]::new));
    Recording recording =
        new Recording(
            geometry,
            new Voxels.Planar(
                slices.stream().map(planes::get).toList(),
                geometry.nx() * geometry.ny(),
                volumes.size()));
    recording.files.addAll(
        byFile.keySet().stream().map(file -> file.source.file).distinct().toList());
    warnOfGuesses(name, slices, recording.acquisition.warnings);
    return recording;
  }

  private static void warnOfGuesses(String name, List<Slice> slices, List<String> warnings) {
    if (slices.stream().anyMatch(slice -> Compression.isLossy(slice.file))) {
      warnings.add(
          name
              + ": its images are marked as compressed with loss, which can bias the maps. Export"
              + " them uncompressed or lossless if you can.");
    }
    if (slices.stream().anyMatch(slice -> Pixels.lacksPhilipsScale(slice.attributes))) {
      warnings.add(
          name
              + ": these Philips images lack the private scale slope (2005,100E), so each series"
              + " is on a display scale of its own, and a T1 from several series may be wrong."
              + " Export them again, keeping the private tags.");
    }
    if (slices.stream().anyMatch(slice -> slice.pixels.hasUnknownDirection())) {
      warnings.add(
          name
              + ": this mosaic lacks Siemens' CSA header, so the direction of its slices is guessed"
              + " and the image may be mirrored. Check it against the anatomy, or export it again"
              + " with its private tags.");
    }
  }

  private static void describe(String name, Selection selection, Acquisition acquisition) {
    List<Slice> firsts = selection.firsts();
    for (Setting setting : Setting.values()) {
      if (selection.volumes.stream().anyMatch(setting::varies)) {
        acquisition.warnings.add(
            name
                + ": "
                + setting.key
                + " differs between the slices of a volume, so it is not used.");
      } else {
        acquisition.put(
            setting.key,
            firsts.stream()
                .limit(setting.varies(firsts) ? firsts.size() : 1)
                .mapToDouble(setting::of)
                .toArray());
      }
    }
    if (!firsts.get(0).component().equals("magnitude")) {
      acquisition.warnings.add(
          name + ": these are " + firsts.get(0).component() + " images, not magnitude images.");
    }
    if (firsts.size() > 1 && acquisition.varying().isEmpty()) {
      Timing.find(selection.volumes, selection.whole, acquisition);
    }
  }
}

package org.perfusionlexicon.io.internal.dicom;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Recording;
import org.perfusionlexicon.io.internal.raw.Voxels;

/** Reads the DICOM images in some folders and files as one image, passing over all else. */
public final class DicomFolder {
  private static final int HEAD = 132;
  private static final String SCREENSHOT_CLASS = "1.2.840.10008.5.1.4.1.1.7";

  private DicomFolder() {}

  /** Whether a file's content is DICOM, whatever its name. */
  public static boolean isDicom(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream stream = Files.newInputStream(file)) {
      return DicomFile.recognises(stream.readNBytes(HEAD));
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  /**
   * Assembles the image, with x along the columns, y along the rows and z along their normal.
   *
   * @param name what the user typed. Warnings give only this, as files may be named for the
   *     patient.
   */
  public static Recording read(
      String name, List<Path> paths, List<Integer> series, OptionalInt echo, DecodedBytes decoded)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    Selection selection =
        new Selection(name, Series.group(images(name, paths)), series, echo, warnings);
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
    byFile.keySet().forEach(file -> recording.files.add(file.path));
    recording.acquisition.warnings.addAll(warnings);
    describe(name, selection, recording.acquisition);
    return recording;
  }

  private static List<DicomFile> images(String name, List<Path> paths) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      try (Stream<Path> tree = Files.walk(path, Limits.NESTING, FileVisitOption.FOLLOW_LINKS)) {
        tree.limit(Limits.FILES + 1L).forEach(files::add);
      } catch (UncheckedIOException e) {
        throw Faults.unreadable(path, new IOException(e.getMessage(), e));
      }
    }
    if (files.size() > Limits.FILES) {
      throw new InputException(
          name,
          "it holds over " + Limits.FILES + " files, the limit",
          "Give the folder of one study");
    }
    List<DicomFile> images =
        files.stream()
            .sorted()
            .filter(DicomFolder::isDicom)
            .map(DicomFile::parse)
            .filter(file -> file.pixels != null)
            .toList();
    if (images.isEmpty()) {
      throw new InputException(
          name,
          "it holds no DICOM image",
          "For a series of NIfTI files give a pattern in quotes, such as \"dyn_*.nii\"");
    }
    List<DicomFile> scans =
        images.stream()
            .filter(
                file ->
                    !file.attributes.text(Tag.SOP_CLASS).startsWith(SCREENSHOT_CLASS)
                        || file.attributes.numbers(Tag.POSITION).length > 0)
            .toList();
    return scans.isEmpty() ? images : scans;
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
      Timing.find(name, selection.volumes, selection.chosen.size() == 1, acquisition);
    }
  }
}

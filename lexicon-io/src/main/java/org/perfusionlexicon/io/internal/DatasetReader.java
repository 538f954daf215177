package org.perfusionlexicon.io.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.internal.dicom.DicomFolder;
import org.perfusionlexicon.io.internal.nifti.NiftiReader;
import org.perfusionlexicon.io.internal.nrrd.NrrdReader;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Picks;
import org.perfusionlexicon.io.internal.raw.Recording;
import org.perfusionlexicon.io.internal.raw.WindowedSource;
import org.perfusionlexicon.io.internal.table.DelimitedText;
import org.perfusionlexicon.io.internal.table.TableReader;
import org.perfusionlexicon.io.internal.table.Workbook;
import org.perfusionlexicon.support.Storage;

/** Reads whatever a name stands for: a file, a DICOM folder, or a glob. */
final class DatasetReader {
  private DatasetReader() {}

  /** The file or folder of this very name, or else all that it matches. */
  static List<Path> find(String name) {
    try {
      if (!name.isBlank() && Files.exists(Path.of(name))) {
        return List.of(Path.of(name));
      }
    } catch (InvalidPathException e) {
      // Windows allows no * in a path, but the name may still be a glob.
    }
    return name.isBlank() ? List.of() : Globs.expand(name);
  }

  static Dataset read(String name, Picks picks, DecodedBytes decoded) {
    List<Path> paths = withoutCompanions(find(name));
    if (paths.isEmpty()) {
      throw new InputException(name, "there is no such file or folder", "Check the path");
    }
    Path first = paths.get(0);
    try {
      if (paths.stream().anyMatch(Files::isDirectory)
          || (paths.size() > 1 && paths.stream().anyMatch(DicomFolder::isDicom))
          || Format.of(first) == Format.DICOM) {
        requireNoSegment(name, picks);
        return finish(name, DicomFolder.read(name, paths, picks, decoded), picks);
      }
      if (!picks.series().isEmpty()) {
        throw new InputException(
            name, "a series can be picked only from DICOM files", "Leave out .series");
      }
      Format format = Format.of(first);
      if (paths.size() == 1 && (format == Format.TABLE || format == Format.WORKBOOK)) {
        if (picks.echo().isPresent() || !(picks.part() + picks.segment()).isEmpty()) {
          throw new InputException(
              name, "nothing can be picked from a table", "Leave out .echo, .part and .segment");
        }
        return table(first, format, picks);
      }
    } catch (IOException e) {
      throw Faults.unreadable(first, e);
    }

    List<String> warnings = new ArrayList<>();
    List<Recording> images =
        FileParts.pick(
            name,
            paths.stream().map(path -> image(path, picks, decoded)).toList(),
            picks,
            warnings);
    Recording recording = images.size() == 1 ? images.get(0) : Stack.of(name, images);
    recording.acquisition.warnings.addAll(warnings);
    return finish(name, recording, picks);
  }

  private static void requireNoSegment(Object place, Picks picks) {
    if (!picks.segment().isEmpty()) {
      throw new InputException(
          place.toString(),
          "a segment can be picked by name only from a Slicer segmentation (.seg.nrrd)",
          "Leave out .segment; .label picks a label by its number");
    }
  }

  /** Drops what a wide pattern catches beside the images: sidecars, and the data half of a pair. */
  private static List<Path> withoutCompanions(List<Path> paths) {
    Set<String> names =
        paths.stream()
            .map(path -> path.toString().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return paths.size() == 1
        ? paths
        : paths.stream()
            .filter(
                path -> {
                  String name = path.toString().toLowerCase(Locale.ROOT);
                  Stream<String> headers =
                      Stream.of(
                          name.replaceFirst("\\.img(\\.gz)?$", ".hdr$1"),
                          name.replaceFirst("\\.raw(\\.gz)?$", ".nhdr"));
                  return !name.matches(".*\\.(json|xtr|mat|bval|bvec)")
                      && headers.noneMatch(
                          header -> !header.equals(name) && names.contains(header));
                })
            .toList();
  }

  private static Recording image(Path file, Picks picks, DecodedBytes decoded) {
    try {
      Recording recording =
          switch (Format.of(file)) {
            case NIFTI -> {
              requireNoSegment(file, picks);
              yield NiftiReader.read(file, decoded);
            }
            case NRRD -> NrrdReader.read(file, picks.segment(), decoded);
            default ->
                throw new InputException(
                    file.toString(),
                    "the pattern matches several files, and this one is no image",
                    "Narrow the pattern");
          };
      Sidecar.apply(file, recording.voxels.frames(), recording.acquisition)
          .ifPresent(recording.files::add);
      return recording;
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  private static Dataset finish(String name, Recording recording, Picks picks) {
    Acquisition acquisition = recording.acquisition;
    int frames = recording.voxels.frames();
    FrameTimes timing = FrameTimes.of(acquisition, frames, name, picks);
    checkSliceTimes(name, recording, timing);
    Image image =
        new Image(
            recording.geometry,
            frames,
            acquisition.unit,
            new WindowedSource(recording.voxels, recording.geometry.size(), acquisition.unit));
    return new Dataset(
        timing.times().map(image::withGrid).orElse(image),
        settings(acquisition),
        timing.account(),
        recording.files,
        acquisition.warnings);
  }

  /** Drops slice times that are of no use or cannot be right. */
  private static void checkSliceTimes(String name, Recording recording, FrameTimes timing) {
    Acquisition acquisition = recording.acquisition;
    if (recording.voxels.frames() == 1 || acquisition.varying().isPresent()) {
      acquisition.sliceTimes = Optional.empty();
    }
    acquisition
        .sliceTimes
        .flatMap(slices -> slices.misfit(recording.geometry, timing.shortestStep()))
        .ifPresent(
            misfit -> {
              acquisition.sliceTimes = Optional.empty();
              acquisition.warnings.add(
                  name
                      + ": its slice times are not used, since "
                      + misfit
                      + ". Give SliceTiming in a sidecar, in s, with one value for each slice.");
            });
  }

  private static Dataset table(Path file, Format format, Picks picks) throws IOException {
    Acquisition acquisition = new Acquisition();
    Image image =
        TableReader.read(
            file,
            format == Format.WORKBOOK
                ? Workbook.rows(file, acquisition.warnings)
                : DelimitedText.rows(file),
            acquisition.warnings);
    List<Path> files =
        Stream.concat(Stream.of(file), Sidecar.apply(file, image.frames(), acquisition).stream())
            .toList();
    Unit unit = acquisition.unit;
    if (unit.isStated() && !image.unit().isStated()) {
      Image bare = image;
      image =
          unit.toCoherent(1) == 1
              ? bare.withUnit(unit)
              : bare.withSource(
                  unit,
                  voxels ->
                      Arrays.stream(bare.read(voxels))
                          .map(row -> Arrays.stream(row).map(unit::toCoherent).toArray())
                          .toArray(double[][]::new));
    } else if (unit.isStated() && !unit.equals(image.unit())) {
      throw new InputException(
          file.toString(),
          "its header gives the unit " + image.unit() + ", but its sidecar gives " + unit,
          "Make them agree");
    }
    FrameTimes timing = FrameTimes.of(acquisition, image.frames(), file.toString(), picks);
    if (image.grid().isPresent()) {
      return new Dataset(
          image, settings(acquisition), "the table's first column", files, acquisition.warnings);
    }
    return new Dataset(
        timing.times().map(image::withGrid).orElse(image),
        settings(acquisition),
        timing.account(),
        files,
        acquisition.warnings);
  }

  private static Map<String, Samples> settings(Acquisition acquisition) {
    Map<String, Samples> settings = new HashMap<>();
    acquisition.numbers.forEach(
        (key, numbers) -> {
          Unit unit = Acquisition.SETTINGS.get(key);
          if (unit != null) {
            settings.put(
                key, numbers.length == 1 ? Scalar.of(numbers[0], unit) : Vector.of(numbers, unit));
          }
        });
    acquisition.sliceTimes.ifPresent(
        slices -> {
          settings.put(Storage.SLICE_TIMING, Vector.of(slices.offsets(), Unit.SECOND));
          settings.put(Storage.SLICE_AXIS, Scalar.of(slices.axis(), Unit.ONE));
        });
    return settings;
  }
}

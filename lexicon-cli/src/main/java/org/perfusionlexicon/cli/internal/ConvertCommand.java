package org.perfusionlexicon.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.io.DataFiles;
import picocli.CommandLine;

/** Writes any readable image as NIfTI. */
@CommandLine.Command(
    name = "convert",
    description = "Writes an image, a glob of images or a DICOM folder as NIfTI, with a sidecar.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ConvertCommand extends Subcommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "IN",
      description = "What to read. Put quotes around a glob.")
  private String source;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "OUT.nii[.gz]",
      description = "The file to write.")
  private Path target;

  @CommandLine.Option(
      names = "--series",
      split = ",",
      paramLabel = "N",
      description = "The series to take from a DICOM folder.")
  private List<Integer> series = new ArrayList<>();

  @CommandLine.Option(names = "--echo", paramLabel = "N", description = "The echo to take, from 1.")
  private @Nullable Integer echo;

  @CommandLine.Option(
      names = "--part",
      paramLabel = "KIND",
      description = "The kind of image to take, such as water or control; all joins them.")
  private String part = "";

  @CommandLine.Option(
      names = "--segment",
      paramLabel = "NAME",
      description = "The segment to take from a Slicer segmentation.")
  private String segment = "";

  @CommandLine.Option(
      names = "--timing",
      paramLabel = "SOURCE",
      description = "The record that gives the frame times, such as TriggerTime.")
  private String timing = "";

  @CommandLine.Option(
      names = "--force",
      description = "Replace the file and its sidecar if they exist.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    String stem = target.toString().replaceFirst("\\.nii(\\.gz)?$", "");
    if (stem.equals(target.toString())) {
      throw new InputException(
          target.toString(), "only NIfTI is written", "End the name in .nii or .nii.gz");
    }
    for (Path file : List.of(target, Path.of(stem + ".json"))) {
      if (Files.exists(file) && !force) {
        throw new InputException(
            file.toString(),
            "this file exists",
            "Choose another name, or add --force to replace it");
      }
    }

    Dataset dataset =
        DataFiles.read(
            source,
            Map.of(
                "series",
                series.toString(),
                "echo",
                Objects.toString(echo, ""),
                "part",
                part,
                "segment",
                segment,
                "timing",
                timing));
    dataset.warnings().forEach(warning -> err().println("warning: " + warning));
    Files.createDirectories(Objects.requireNonNull(target.toAbsolutePath().getParent()));
    DataFiles.convert(dataset, target);
    Geometry geometry = dataset.image().geometry();
    err()
        .println(
            "Wrote "
                + target.getFileName()
                + " and "
                + Path.of(stem + ".json").getFileName()
                + ": "
                + geometry.nx()
                + " x "
                + geometry.ny()
                + " x "
                + geometry.nz()
                + " x "
                + dataset.image().frames());
    return DONE;
  }
}

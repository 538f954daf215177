package org.perfusionlexicon.cli.internal.demo;

import static org.perfusionlexicon.cli.internal.demo.AbdomenTissue.SIZE;
import static org.perfusionlexicon.cli.internal.demo.AbdomenTissue.SLICES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.perfusionlexicon.io.DataFiles;

/**
 * The DCE phantom as a scanner would export it, with two mishaps for the manual's walk-through: the
 * patient shifts part of the way through, and the aorta shows only half of its blood's enhancement.
 */
public final class DicomStudy {
  private static final int FRAMES = 60;
  private static final int FRAME_SECONDS = 4;
  private static final int FLIP = 20;
  private static final List<Integer> VFA_FLIPS = List.of(2, 10, 20);
  private static final int DYNAMIC_SERIES = 5;
  private static final int FIRST_SHIFTED_FRAME = 30;
  private static final double SHIFT_IN_VOXELS = 2;
  private static final double SHARE_OF_BLOOD_SEEN = 0.5;
  private static final double NOISE = 2;

  /**
   * This multiple of the phantom's AIF has the washout that 0.1 mmol/kg leaves in Parker's
   * population.
   */
  private static final double DOSE_FACTOR = 1.2;

  /** The arc 2.25 takes any 128-bit number that was drawn at random, and needs no registration. */
  private static final String UID_ROOT = "2.25.2031479265818340957126";

  private DicomStudy() {}

  /** Writes the folder {@code dicom}, and the labels {@code regions.nii} beside it. */
  public static void simulate(Path folder) throws IOException {
    Path dicom = Files.createDirectories(folder.resolve("dicom"));
    for (int i = 0; i < VFA_FLIPS.size(); i++) {
      int flip = VFA_FLIPS.get(i);
      writeVolume(dicom, 2 + i, 0, flip, tissue -> tissue.signal(0, flip));
    }
    for (int frame = 0; frame < FRAMES; frame++) {
      int now = frame;
      writeVolume(
          dicom, DYNAMIC_SERIES, frame, FLIP, tissue -> tissue.signal(seen(tissue, now), FLIP));
    }
    DataFiles.writeImage(folder.resolve("regions.nii"), DcePhantom.regions());
  }

  private static double seen(AbdomenTissue tissue, int frame) {
    double concentration = DOSE_FACTOR * tissue.concentration(frame + 1, FRAME_SECONDS)[frame];
    return tissue == AbdomenTissue.AORTA ? SHARE_OF_BLOOD_SEEN * concentration : concentration;
  }

  private static void writeVolume(
      Path folder, int series, int frame, int flip, ToDoubleFunction<AbdomenTissue> signal)
      throws IOException {
    Map<AbdomenTissue, Double> signals = new EnumMap<>(AbdomenTissue.class);
    Arrays.stream(AbdomenTissue.values())
        .forEach(tissue -> signals.put(tissue, signal.applyAsDouble(tissue)));
    String time =
        LocalTime.of(10, series)
            .plusSeconds((long) frame * FRAME_SECONDS)
            .format(DateTimeFormatter.ofPattern("HHmmss.SSS", Locale.ROOT));
    for (int slice = 0; slice < SLICES; slice++) {
      int number = frame * SLICES + slice + 1;
      Random noise = new Random(1000L * series + number);
      short[] pixels = new short[SIZE * SIZE];
      for (int i = 0; i < pixels.length; i++) {
        double shift = frame >= FIRST_SHIFTED_FRAME ? SHIFT_IN_VOXELS : 0;
        double clean =
            Objects.requireNonNull(
                signals.get(AbdomenTissue.at(i % SIZE - shift, Math.floorDiv(i, SIZE), slice)));
        pixels[i] =
            (short)
                Math.round(
                    Math.hypot(clean + NOISE * noise.nextGaussian(), NOISE * noise.nextGaussian()));
      }
      new DicomSlice(UID_ROOT + "." + series + "." + number)
          .text(0x0008_0008, "CS", "ORIGINAL", "PRIMARY", "M")
          .text(0x0008_0032, "TM", time)
          .text(0x0008_0060, "CS", "MR")
          .text(0x0008_103E, "LO", series == DYNAMIC_SERIES ? "dynamic" : "flip " + flip)
          .text(0x0018_0020, "CS", "GR")
          .text(0x0018_0023, "CS", "3D")
          .text(0x0018_0050, "DS", 6)
          .text(0x0018_0080, "DS", 1000 * AbdomenTissue.TR)
          .text(0x0018_0081, "DS", 1.5)
          .text(0x0018_0087, "DS", 1.5)
          .text(0x0018_1314, "DS", flip)
          .text(0x0020_000D, "UI", UID_ROOT)
          .text(0x0020_000E, "UI", UID_ROOT + "." + series)
          .text(0x0020_0011, "IS", series)
          .text(0x0020_0012, "IS", frame + 1)
          .text(0x0020_0013, "IS", number)
          // DICOM's x and y run opposite to those of the phantom's NIfTI files.
          .text(0x0020_0032, "DS", 166, 166, 6 * slice - 9)
          .text(0x0020_0037, "DS", -1, 0, 0, 0, -1, 0)
          .text(0x0028_0030, "DS", 3.5, 3.5)
          .pixels(SIZE, pixels)
          .write(folder.resolve(String.format(Locale.ROOT, "MR%d_%04d.dcm", series, number)));
    }
  }
}

package org.perfusionlexicon.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.internal.nifti.NiftiWriter;
import org.perfusionlexicon.io.internal.raw.Acquisition;
import org.perfusionlexicon.io.internal.raw.Clock;
import org.perfusionlexicon.io.internal.raw.SampleType;
import org.perfusionlexicon.io.internal.raw.WholeFile;
import org.perfusionlexicon.support.Storage;

/** Writes an image as NIfTI with a sidecar in BIDS keys and units. */
public final class ImageWriter {
  private ImageWriter() {}

  static void write(Path file, Image image, Map<String, Object> keys) {
    checkName(file);
    write(file, image, keys, SampleType.FLOAT32, false);
  }

  public static void convert(Dataset dataset, Path file) {
    checkName(file);
    Image image = dataset.image();
    if (image.geometry().isTable()) {
      throw new InputException(
          dataset.files().isEmpty() ? file.toString() : dataset.files().get(0).toString(),
          "a table cannot be converted to an image",
          "Give the table to a recipe as it is");
    }
    Map<String, Object> keys = new TreeMap<>();
    dataset
        .settings()
        .forEach(
            (key, value) -> {
              List<Double> numbers =
                  numbers(value, Acquisition.SETTINGS.getOrDefault(key, value.unit()));
              keys.put(key, value instanceof Scalar ? numbers.get(0) : numbers);
            });
    if (keys.remove(Storage.SLICE_AXIS) instanceof Double axis) {
      keys.put("SliceEncodingDirection", List.of("i", "j", "k").get(axis.intValue()));
    }
    if (image.frames() > 1) {
      keys.put(image.grid().isPresent() ? "TimingSource" : "TimingUnknown", dataset.timing());
    }
    write(
        file, image, keys, fitsFloat(image, 1e-7) ? SampleType.FLOAT32 : SampleType.FLOAT64, true);
  }

  static void writeExactly(Path file, Image image) {
    // A conversion of units could change the last bit, so a scaled unit gives way to the coherent
    // one.
    Image coherent =
        image.unit().toCoherent(1) == 1 ? image : image.withUnit(image.unit().coherent());
    write(
        file,
        coherent,
        Map.of(),
        fitsFloat(coherent, 0) ? SampleType.FLOAT32 : SampleType.FLOAT64,
        true);
  }

  private static void checkName(Path file) {
    if (!file.toString().matches("(?is).*\\.nii(\\.gz)?")) {
      throw new InputException(
          file.toString(), "images are written as NIfTI", "End the name in .nii or .nii.gz");
    }
  }

  /**
   * Whether float32 keeps every whole number exactly and every other number to a relative
   * tolerance.
   */
  private static boolean fitsFloat(Image image, double tolerance) {
    boolean[] fits = {true};
    image.scan(
        (voxel, values) -> {
          for (double coherent : values) {
            double number = image.unit().fromCoherent(coherent);
            double error = Math.abs((float) number - number);
            fits[0] &= !(error > (number == Math.rint(number) ? 0 : tolerance * Math.abs(number)));
          }
        });
    return fits[0];
  }

  private static void write(
      Path file, Image image, Map<String, Object> keys, SampleType type, boolean thorough) {
    Map<String, Object> sidecar = new TreeMap<>();
    if (image.unit().isStated()) {
      sidecar.put("Units", image.unit().toString());
    }
    double step = 0;
    Vector grid = image.grid().orElse(null);
    if (grid != null && grid.unit().fits(Unit.SECOND) && Clock.rises(grid.toArray())) {
      sidecar.put(Acquisition.VOLUME_TIMING, numbers(grid, Unit.SECOND));
      step = evenStep(grid.toArray());
    } else if (grid != null) {
      sidecar.put("Grid", numbers(grid, grid.unit()));
      sidecar.put("GridUnits", grid.unit().toString());
    }
    sidecar.putAll(keys);
    NiftiWriter.write(file, image, type, step, thorough);
    WholeFile.write(
        Sidecar.of(file),
        stream -> {
          try (JsonGenerator json = new JsonFactory().createGenerator(stream)) {
            json.setPrettyPrinter(
                new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            writeJson(json, sidecar);
            json.writeRaw('\n');
          }
        });
  }

  private static double evenStep(double[] times) {
    double step = times.length > 1 ? FrameTimes.meanStep(times) : 0;
    return IntStream.range(1, times.length)
            .anyMatch(i -> FrameTimes.differ(step, times[i] - times[i - 1]))
        ? 0
        : step;
  }

  private static List<Double> numbers(Samples samples, Unit unit) {
    return Arrays.stream(samples.toArray())
        .mapToObj(v -> Double.isFinite(v) ? Double.parseDouble(unit.formatNumber(v)) : v)
        .toList();
  }

  // Written by hand, since an object mapper takes longer to start than a small run does to finish.
  private static void writeJson(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry :
          map.entrySet().stream()
              .sorted((a, b) -> Globs.compare(a.getKey().toString(), b.getKey().toString()))
              .toList()) {
        json.writeFieldName(entry.getKey().toString());
        writeJson(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        writeJson(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(
          value instanceof Number || value instanceof Boolean ? value : value.toString());
    }
  }
}

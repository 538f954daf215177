package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.Storage;

/** A scratch folder, and short ways to read from it. */
abstract class FileTestBase {
  final Storage storage = new FileStorage(ScratchStore::new);
  @TempDir Path folder;

  Dataset read(String name, Integer... series) {
    return storage.read(folder + "/" + name, List.of(series));
  }

  Dataset pick(String name, String key, String value) {
    return storage.open(folder + "/" + name, Map.of(key, value)).dataset();
  }

  Dataset readPublic(String name) {
    return storage.read(org.perfusionlexicon.testing.PublicData.path(name).toString(), List.of());
  }

  AbstractThrowableAssert<?, ?> refusal(String name, Integer... series) {
    return assertThatThrownBy(() -> read(name, series)).isInstanceOf(InputException.class);
  }

  String write(String name, String text) {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  String write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.write(folder.resolve(name), bytes);
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(zipped)) {
      stream.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return zipped.toByteArray();
  }

  static double[][] values(Image image) {
    return image.read(IntStream.range(0, image.geometry().size()).toArray());
  }

  static double[] times(Dataset dataset) {
    return dataset.image().grid().orElseThrow().toArray();
  }

  static double[] setting(Dataset dataset, String key) {
    Samples value = dataset.settings().get(key);
    return Arrays.stream(value.toArray())
        .map(v -> Double.parseDouble(value.unit().formatNumber(v)))
        .toArray();
  }
}

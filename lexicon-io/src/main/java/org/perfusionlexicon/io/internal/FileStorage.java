package org.perfusionlexicon.io.internal;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Picks;
import org.perfusionlexicon.io.internal.raw.WholeFile;
import org.perfusionlexicon.io.internal.resample.IndexMap;
import org.perfusionlexicon.io.internal.resample.ResampledSource;
import org.perfusionlexicon.io.internal.table.TableWriter;
import org.perfusionlexicon.io.internal.table.WordTable;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.support.TableRow;

/** Storage in the file system. */
public final class FileStorage implements Storage {
  private final Provider<ScratchStore> scratch;

  /** Takes the source of the stores that decoded images are kept in. */
  @Inject
  public FileStorage(Provider<ScratchStore> scratch) {
    this.scratch = scratch;
  }

  @Override
  public boolean exists(String name) {
    return !DatasetReader.find(name).isEmpty();
  }

  @Override
  public Opened open(String name, Map<String, String> picks) {
    ScratchStore store = scratch.get();
    try {
      return new Opened(DatasetReader.read(name, Picks.of(picks), new DecodedBytes(store)), store);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  @Override
  public Image align(Image image, Geometry target, boolean byIndex) {
    return Alignment.align(image, target, byIndex);
  }

  @Override
  public boolean sharesVoxels(Geometry given, Geometry target) {
    return new IndexMap(given, target).sharesVoxels();
  }

  @Override
  public Image resample(Image image, Geometry target, boolean linear) {
    return ResampledSource.onto(image, target, linear);
  }

  @Override
  public void writeImage(Path file, Image image, Map<String, Object> sidecar) {
    ImageWriter.write(file, image, sidecar);
  }

  @Override
  public void writeTable(Path file, List<String> header, List<List<Object>> rows) {
    TableWriter.write(file, header, rows);
  }

  @Override
  public void writeTableText(Path file, String table) {
    WholeFile.write(file, stream -> stream.write(TableWriter.encoded(table)));
  }

  @Override
  public List<TableRow> readRows(Path file, Predicate<String> isHeading) {
    try {
      return WordTable.read(file, Format.of(file) == Format.WORKBOOK, isHeading);
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  @Override
  public void writeExactly(Path file, Image image) {
    ImageWriter.writeExactly(file, image);
  }
}

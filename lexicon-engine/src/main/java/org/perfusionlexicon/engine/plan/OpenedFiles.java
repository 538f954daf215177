package org.perfusionlexicon.engine.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.Storage;

/**
 * The files that one plan has opened. It remembers the state of each when it was read, so that a
 * change can be noticed, and it owns the scratch stores of their decoded images.
 */
public final class OpenedFiles implements AutoCloseable {
  /** What changes when a file is written or replaced. A file that is gone has no attributes. */
  private record Stamp(Map<String, Object> attributes) {
    static Stamp of(Path file) {
      // A copy may keep the time of modification, but not that of the last change of status.
      String names =
          file.getFileSystem().supportedFileAttributeViews().contains("unix")
              ? "unix:size,lastModifiedTime,fileKey,ctime"
              : "size,lastModifiedTime,creationTime";
      try {
        return new Stamp(Files.readAttributes(file, names));
      } catch (IOException gone) {
        return new Stamp(Map.of());
      }
    }

    boolean isAfter(Instant moment) {
      return attributes.values().stream()
          .anyMatch(value -> value instanceof FileTime time && !time.toInstant().isBefore(moment));
    }
  }

  private final Storage storage;
  private final Map<Path, Stamp> stamps = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Samples>> settings = new ConcurrentHashMap<>();
  private final List<ScratchStore> stores = new ArrayList<>();

  /** Starts with no file open. */
  public OpenedFiles(Storage storage) {
    this.storage = storage;
  }

  /** Reads a file, or what is picked from a folder, and refuses one that changes meanwhile. */
  public Dataset read(String name, Map<String, String> picks) {
    Instant began = Instant.now();
    Storage.Opened opened = storage.open(name, picks);
    List<Path> files = opened.dataset().files();
    files.forEach(file -> stamps.putIfAbsent(file, Stamp.of(file)));
    // Only reading tells which files belong to an input, so they cannot be stamped beforehand. One
    // that may have been written since the reading began is read again, between two stamps.
    if (files.stream().anyMatch(file -> Stamp.of(file).isAfter(began))) {
      opened.scratch().close();
      opened = storage.open(name, picks);
    }
    stores.add(opened.scratch());
    if (!opened.dataset().files().stream().allMatch(this::isUntouched)) {
      throw new InputException(
          name,
          "it changed while it was being read",
          "Wait until it has been written, and run again");
    }
    settings.putIfAbsent(name, opened.dataset().settings());
    return opened.dataset();
  }

  /** The acquisition settings on record with a file, by BIDS key; none if it was not opened. */
  public Map<String, Samples> settings(String name) {
    return settings.getOrDefault(name, Map.of());
  }

  /** Whether nothing has written or replaced a file since it was read. */
  public boolean isUntouched(Path file) {
    return Stamp.of(file).equals(stamps.get(file));
  }

  @Override
  public void close() {
    stores.forEach(ScratchStore::close);
  }
}

package org.perfusionlexicon.engine.resolve;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.OpenedFiles;
import org.perfusionlexicon.support.Storage;

/** Opens the files that arguments and pipelines name, each once. */
final class Sources {
  /** A file that was found, with the unit typed after it. */
  record Found(String name, String unit) {}

  /** What may be picked from an input, as in {@code signal.series=5} or {@code mask.label=2}. */
  static final List<String> PICKS =
      Stream.concat(Storage.PICKS.stream(), MaskPick.KEYS.stream()).toList();

  private final Request request;
  private final Storage storage;
  private final OpenedFiles files;
  private final Map<List<Object>, Dataset> opened = new HashMap<>();

  Sources(Request request, Storage storage, OpenedFiles files) {
    this.request = request;
    this.storage = storage;
    this.files = files;
  }

  /** Whether the text is meant as a file, whether or not there is one. */
  static boolean looksLikeFile(String text) {
    return !Literals.isLiteral(text)
        && text.matches(
            "(?i).*(\\.(nii|gz|csv|tsv|txt|xlsx|hdr|img|nrrd|nhdr|dcm)\\b|[\\\\*]).*|[^\\d\\s]*/.*");
  }

  /** The file that the text names, if it does. A number is never a file. */
  Optional<Found> find(Doc doc) {
    String text = doc.text().strip();
    if (!doc.isText() || text.isEmpty() || Literals.isLiteral(text)) {
      return Optional.empty();
    }
    Path folder =
        doc.place().source().equals(request.file().root().place().source())
            ? request.file().folder()
            : null;
    for (int end = text.length(); end > 0; end = text.lastIndexOf(' ', end - 1)) {
      String name = text.substring(0, end);
      boolean absolute = name.startsWith("/") || name.matches("[A-Za-z]:[\\\\/].*");
      String located =
          folder == null || absolute || folder.toString().isEmpty() ? name : folder + "/" + name;
      if (storage.exists(located)) {
        return Optional.of(new Found(located, text.substring(end).strip()));
      }
    }
    return Optional.empty();
  }

  Dataset open(Found found, Map<String, String> picks) {
    return opened.computeIfAbsent(
        List.of(found.name(), picks), key -> files.read(found.name(), picks));
  }

  Storage storage() {
    return storage;
  }
}

package org.perfusionlexicon.engine.resolve;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.PlanInput;

/** The settings that files record, and how they stand to what was typed. */
record RecordedSettings(InputFiles files, Doc keys, ResolutionLog log) {
  /**
   * A setting on record.
   *
   * @param origin where it is, such as {@code signal.FlipAngle}
   */
  record Found(Doc value, String origin) {}

  /** The first of the settings under {@code from} that is on record. */
  Optional<Found> first() {
    for (Doc from : sources()) {
      Optional<Doc> found = files.onRecord(from, keys, log);
      if (found.isPresent()) {
        return Optional.of(new Found(found.get(), from.text()));
      }
    }
    return Optional.empty();
  }

  /** Whether the setting may be on record with a file that could not be read. */
  boolean isUnknowable() {
    return sources().stream().anyMatch(files::isUnreadable);
  }

  /**
   * The record, where it must be used in place of a typed list. Readers sort volumes, so a list in
   * another order than the record's would pair its values with the wrong volumes.
   */
  Optional<Found> overruling(Doc argument, Declaration declared) {
    // What a lookup gives is a convention, not a record.
    Found found = keys.get("lookup").isEmpty() ? first().orElse(null) : null;
    if (found == null
        || !(found.value().content() instanceof Samples recorded)
        || files.isFile(argument)
        || (argument.isText() && !Literals.isLiteral(argument.text()))
        || !(Contents.typed(argument.plain(), declared) instanceof Samples typed)) {
      return Optional.empty();
    }
    String name = declared.name();
    if (Contradiction.isInOrderOf(typed, recorded)) {
      Contradiction.ofSetting(name, typed, found.origin(), recorded).ifPresent(log.warnings::add);
      return Optional.empty();
    }
    String conflict =
        "'%s' is given as %s, but the volumes are in the order of %s, which is %s."
            .formatted(name, typed, found.origin(), recorded);
    if (!Contradiction.holdSameValues(typed, recorded)) {
      throw new InputException(conflict + " Give the list in that order, or leave it out.");
    }
    log.warnings.add(conflict + " The recorded order is used; give any other list in it too.");
    return Optional.of(found);
  }

  /** Refuses a list of a sequence's settings that does not have one for each volume. */
  void checkCount(Vector list) {
    for (Doc from : sources()) {
      int volumes = files.holder(from).map(Image::frames).orElse(list.size());
      if (list.size() > 1 && list.size() != volumes) {
        throw new InputException(
            "it has %d values, but '%s' has %d volumes. Give one for each volume."
                .formatted(list.size(), InputFiles.holderName(from), volumes));
      }
    }
  }

  /**
   * Refuses a repetition time that is as long as the frames of its series. A sequence that has such
   * a setting takes many excitations for a frame, so one of the two is not what it seems.
   */
  void checkFrames(String name, Samples tr, Function<String, Optional<PlanInput>> inputs) {
    for (Doc from : sources()) {
      PlanInput series = inputs.apply(InputFiles.holderName(from)).orElse(null);
      if (series != null
          && series.grid().isEmpty()
          && series.value().orElse(null) instanceof Image image
          && !image.geometry().isTable()
          && image.frames() > 1
          && Q.TIME.code().equals(series.rules().get("grid_quantity"))
          && image.grid().filter(times -> Contradiction.hasStep(times, tr.get(0))).isPresent()) {
        throw new InputException(
            ("the frames of '%s' are on record as %s apart, which is also '%s'. A frame takes many"
                    + " excitations, so these are not the frame times. Give dt or times.")
                .formatted(series.name(), tr, name));
      }
    }
  }

  private List<Doc> sources() {
    return keys.get("from").map(Doc::items).orElse(List.of());
  }
}

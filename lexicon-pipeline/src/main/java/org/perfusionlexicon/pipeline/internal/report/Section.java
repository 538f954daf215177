package org.perfusionlexicon.pipeline.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A card of the report that only some runs have. The script {@code NAME.js} draws it, by setting
 * {@code SECTIONS.NAME} to a function from the section's data to an element.
 *
 * @param data gives plain maps, lists, numbers and text, or nothing if the run has no such card
 */
record Section(String name, Function<Shown, Optional<?>> data) {
  /** The sections, in the order of the page. */
  static final List<Section> ALL =
      List.of(new Section("errors", ErrorShares::of), new Section("motion", MotionPlots::of));

  /** The data of each section that a run has, by name. */
  static Map<String, Object> of(Shown shown) {
    Map<String, Object> sections = new LinkedHashMap<>();
    for (Section section : ALL) {
      section.data().apply(shown).ifPresent(data -> sections.put(section.name(), data));
    }
    return sections;
  }
}

package org.perfusionlexicon.pipeline.internal.cohort;

import java.util.Map;
import org.perfusionlexicon.support.Place;

/**
 * One row of a cohort.
 *
 * @param name also the name of its result folder
 * @param arguments its cells that are not empty, by column, with file names made absolute
 */
public record Subject(String name, Place place, Map<String, String> arguments) {}

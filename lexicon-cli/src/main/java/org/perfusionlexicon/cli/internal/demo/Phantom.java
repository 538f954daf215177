package org.perfusionlexicon.cli.internal.demo;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;

/** A simulated study whose truth is known. It shares no code with the models that analyse it. */
public interface Phantom {
  /** The true value of one result in one region. */
  record Truth(String regionName, Mask region, String result, Scalar value) {}

  /** What it is, in a line. */
  String title();

  /** The recipe that analyses it. */
  String recipe();

  /** Writes the study's files, the same each time, and returns the recipe's arguments in order. */
  Map<String, String> simulate(Path folder);

  /** What the results should be. */
  List<Truth> truths();
}

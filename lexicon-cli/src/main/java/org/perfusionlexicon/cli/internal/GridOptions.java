package org.perfusionlexicon.cli.internal;

import java.util.List;
import java.util.stream.Stream;
import org.perfusionlexicon.pipeline.Pipeline;
import picocli.CommandLine.Option;

/** The flags that say what to do with an image that is not on the grid of the data. */
final class GridOptions {
  private static final String BY_INDEX = "--by-index";
  private static final String RESAMPLE = "--resample";

  @Option(
      names = BY_INDEX,
      description = "Pair images of one shape by voxel index, whatever their headers say.")
  private boolean byIndex;

  @Option(
      names = RESAMPLE,
      description = "Bring masks, labels and maps on other grids to the data's, by their headers.")
  private boolean resample;

  Pipeline applyTo(Pipeline pipeline) {
    Pipeline paired = byIndex ? pipeline.byIndex() : pipeline;
    return resample ? paired.resample() : paired;
  }

  /** The flags that were given. */
  List<String> words() {
    return Stream.of(BY_INDEX, RESAMPLE)
        .filter(flag -> flag.equals(BY_INDEX) ? byIndex : resample)
        .toList();
  }
}

package org.perfusionlexicon.pipeline;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.run.StepFailure;

/** Puts what a run throws into words for someone who writes no Java. */
public final class Failures {
  private Failures() {}

  /** A failure in a user's words. */
  public static String explain(Throwable error) {
    if (error instanceof OutOfMemoryError) {
      return "the run is out of memory, with "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB to use. Allow more, as in JAVA_OPTS=-Xmx8g, or give a mask.";
    }
    if (error instanceof UncheckedIOException failed
        && String.valueOf(failed.getCause()).equals(failed.getMessage())) {
      return "a file could not be read or written ("
          + failed.getCause()
          + "). Check the free disk space and your permissions.";
    }
    boolean expected =
        error instanceof InputException
            || error instanceof StepFailure
            || error instanceof UncheckedIOException
            || error instanceof InvalidPathException
            || error instanceof CancellationException;
    return expected
        ? String.valueOf(error.getMessage())
        : "an unexpected failure: "
            + error
            + ". Run it again with --debug, and report what that prints.";
  }
}

package org.perfusionlexicon.engine.run;

import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.plan.PlanStep;

/** A process broke down, as opposed to meeting bad data. */
public final class StepFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private StepFailure(String message, Throwable cause) {
    super(message, cause);
  }

  /** Does a step's work, naming the step in whatever it throws. */
  static void guard(PlanStep step, Runnable work) {
    try {
      work.run();
    } catch (StepFailure | Named | CancellationException | UncheckedIOException e) {
      throw e;
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      // A recipe's steps mean nothing to the user, unless the message needs one as its subject.
      boolean standsAlone = isOfRecipe(step) && !message.matches("(?s)its? .*");
      throw new Named(standsAlone ? message : label(step) + ": " + message, e);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      String methods =
          step.node()
              .tree()
              .map(node -> node.signature().code())
              .collect(Collectors.joining(" > "));
      throw new StepFailure("step '" + step.name() + "' (" + methods + ") failed: " + e, e);
    }
  }

  static String label(PlanStep step) {
    return isOfRecipe(step)
        ? step.node().signature().name()
        : "step '" + step.name() + "' (" + step.node().signature().code() + ")";
  }

  private static boolean isOfRecipe(PlanStep step) {
    return PipelineFile.isInRecipe(step.node().place());
  }

  /** Bad input whose message already names its step. */
  private static final class Named extends InputException {
    private static final long serialVersionUID = 1L;

    Named(String message, Throwable cause) {
      super(message, cause);
    }
  }
}

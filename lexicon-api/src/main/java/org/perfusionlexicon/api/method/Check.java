package org.perfusionlexicon.api.method;

import java.util.List;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Text;

/**
 * A process that judges a study as a whole. A step of this role runs after the results, although no
 * output refers to it, and its verdict takes the step's name, less any ending {@code _check}.
 *
 * <p>It takes what varies by voxel at image ports. A result is then read as it was gathered; any
 * other image is computed where it is read, so a check reads only a sample of it. If a check
 * throws, its verdict is "not checked" and the run goes on.
 */
public interface Check extends Process {
  /** The outcome as a word. Every check's signature has this port and {@link #MESSAGE}. */
  Out<Text> OUTCOME =
      Out.of("outcome", Q.OTHER_STATISTIC.unlisted("outcome", "Outcome of a check", ""), Text.class)
          .describedAs("good, doubtful, bad or not-checked");

  /** The verdict's message. */
  Out<Text> MESSAGE =
      Out.of("message", Q.OTHER_STATISTIC.unlisted("message", "Finding of a check", ""), Text.class)
          .describedAs("what was measured, and what to try next");

  /** Judges the study. */
  Verdict judge(Inputs in);

  /** The starts of the codes, such as "P.AE", whose steps' warnings keep the verdict from good. */
  default List<String> watches() {
    return List.of();
  }

  @Override
  default void run(Inputs in, Outputs out) {
    Verdict verdict = judge(in);
    out.set(OUTCOME, new Text(verdict.outcome().word()));
    out.set(MESSAGE, new Text(verdict.message()));
  }
}

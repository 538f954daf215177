package org.perfusionlexicon.engine.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.ScratchStore;

/**
 * All that a run gave.
 *
 * @param status each voxel's status code; none if no result varies by voxel
 * @param counts how many voxels have each status
 * @param checks each check's verdict, by its name, in the order of the pipeline
 * @param paths how many voxels each way of computing took
 * @param probe gives the value of any of the plan's wires, an image being computed only where it is
 *     read
 * @param maps where the results are kept
 */
public record Outcome(
    Plan plan,
    List<Result> results,
    Optional<Image> status,
    Map<Status, Integer> counts,
    Flags flags,
    Map<String, Verdict> checks,
    List<String> warnings,
    List<String> notes,
    Map<String, Long> paths,
    Function<Wire, Value> probe,
    ScratchStore maps)
    implements AutoCloseable {
  /** The status that a code in the status image stands for. */
  public static Status statusOf(double code) {
    return Arrays.stream(Status.values())
        .filter(status -> status.code() == code)
        .findFirst()
        .orElseThrow();
  }

  /** Whether there were voxels, and every one failed. */
  public boolean allFailed() {
    return !counts.isEmpty() && counts.keySet().stream().allMatch(Status::isFailure);
  }

  /** Frees what the maps and the decoded inputs hold. No image can be read afterwards. */
  @Override
  public void close() {
    maps.close();
    plan.opened().close();
  }
}

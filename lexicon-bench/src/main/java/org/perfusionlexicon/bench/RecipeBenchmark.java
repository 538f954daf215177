package org.perfusionlexicon.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.perfusionlexicon.pipeline.Pipeline;
import org.perfusionlexicon.pipeline.Run;

/**
 * Voxels a second on one thread, from curves in memory to maps in memory, once the code is
 * compiled. A recipe's figure includes resolving it, and every map that it gives.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 4, time = 2)
@OperationsPerInvocation(RecipeBenchmark.VOXELS)
public class RecipeBenchmark {
  static final int VOXELS = 50_000;

  private final Study study = new Study(VOXELS, 0.02);
  private final Pipeline dce = study.through("dce").with("model", "ETM");
  private final Pipeline dsc = study.through("dsc");

  /** For JMH. */
  public RecipeBenchmark() {}

  /** Extended Tofts through the dce recipe. */
  @Benchmark
  public Run tofts() {
    return dce.run();
  }

  /** Hipparchus makes the same extended Tofts fits, with no errors and no derived maps. */
  @Benchmark
  public void toftsByHipparchus(Blackhole results) {
    HipparchusTofts peer = new HipparchusTofts(study.aif);
    for (double[] curve : study.curves) {
      results.consume(peer.fit(curve));
    }
  }

  /** Block-circulant SVD through the dsc recipe. */
  @Benchmark
  public Run circulant() {
    return dsc.with("method", "csvd").run();
  }

  /** Deconvolves with a threshold for each curve. */
  @Benchmark
  public Run oscillationIndex() {
    return dsc.with("method", "osvd").run();
  }
}

package org.perfusionlexicon.perfusion.internal.susceptibility;

import java.util.Arrays;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.Grids;
import org.perfusionlexicon.support.InputFunctions;
import org.perfusionlexicon.support.ScratchRows;

/**
 * Corrects for leakage by M.LC1.001, with the reference curve brought to each voxel's own delay and
 * transit time. Against the reference as it stands, late and slow flow would pass for a leak.
 */
final class TimedLeakage implements Process {
  private static final int FEWEST_FRAMES = 8;

  /** The rows of so many voxels stay in the nearest cache while every timing is tried on them. */
  private static final int SEARCHED_TOGETHER = 256;

  private static final In<Curve> DATA = CorrectLeakage.DATA;
  private static final In<Curve> REFERENCE =
      In.curve("reference", Q.REFERENCE_DELTA_R2_STAR)
          .over(Q.TIME)
          .describedAs("mean change of rate in tissue that does not leak");
  private static final Out<Scalar> K1 = Out.scalar("K1", Q.K1);
  private static final Out<Scalar> K2 = Out.scalar("K2", Q.K2);
  private static final Memo<TimedReferences> REFERENCES = Memo.shared(TimedLeakage::references);

  @Override
  public Signature signature() {
    return Signature.of("P.LC2.999/timed", DATA, REFERENCE, CorrectLeakage.CORRECTED, K1, K2)
        .named("Leakage correction with each voxel's timing")
        .describedAs(
            "Fits a change of rate as K1 times the reference curve, less K2 times its running area"
                + " (M.LC1.001), and removes the K2 term. The reference is first given the delay,"
                + " from -4 to 14 s, and the transit time, from 1.5 to 22 s, that fit best.")
        .citing(
            "After Boxerman JL, Schmainda KM, Weisskoff RM. AJNR Am J Neuroradiol"
                + " 2006;27:859-867.");
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature().with(CorrectLeakage.CORRECTED.withQuantity(setup.quantity(DATA)));
  }

  private static TimedReferences references(Inputs in) {
    Vector times = Grids.requireAscending(in.grid(DATA), "the tissue");
    if (times.size() < FEWEST_FRAMES) {
      throw new InputException(
          times.size()
              + " frames are too few to tell a leak from slow flow. Turn the correction off.");
    }
    return new TimedReferences(
        new Curve(
            Vector.of(InputFunctions.onto(in.get(REFERENCE), times, "the reference curve")),
            times));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    TimedReferences references = in.get(REFERENCES);
    Curve measured = in.get(DATA);
    double[] values = measured.toArray();
    double[] projected = new double[references.basis.length];
    Vectors.multiply(references.basis, values, projected);
    double[] explained = new double[references.boluses.length];
    Arrays.setAll(
        explained,
        timing -> {
          double bolus = Vectors.dot(references.boluses[timing], projected);
          double leak = Vectors.dot(references.leaks[timing], projected);
          return bolus * bolus + leak * leak;
        });
    int best = Vectors.peak(explained);
    double k2 = references.k2(best, Vectors.dot(references.leaks[best], projected));
    Arrays.setAll(values, frame -> values[frame] + k2 * references.areas[frame][best]);
    out.set(CorrectLeakage.CORRECTED, values, measured.grid());
    out.set(K1, references.k1(best, Vectors.dot(references.boluses[best], projected), k2));
    out.set(K2, k2);
  }

  @Override
  public void runBlock(Block block) {
    TimedReferences references = block.common(REFERENCES).orElse(null);
    if (references == null) {
      Process.super.runBlock(block);
      return;
    }
    int count = block.size();
    double[][] frames = block.rows(DATA).orElseThrow();
    double[][] projected = LaneSums.multiply(references.basis, frames, count);
    int[] best = bestTimings(references, projected, count);
    double[] k1 = new double[count];
    double[] k2 = new double[count];
    double[] own = new double[projected.length];
    for (int voxel = 0; voxel < count; voxel++) {
      int timing = best[voxel];
      Lanes.take(projected, voxel, own);
      k2[voxel] = references.k2(timing, Vectors.dot(references.leaks[timing], own));
      k1[voxel] = references.k1(timing, Vectors.dot(references.boluses[timing], own), k2[voxel]);
    }
    double[][] corrected = ScratchRows.of(block, frames.length);
    for (int frame = 0; frame < frames.length; frame++) {
      addLeak(frames[frame], k2, references.areas[frame], best, corrected[frame]);
    }
    block.set(CorrectLeakage.CORRECTED, block.in(0).get(DATA), corrected);
    block.set(K1, k1);
    block.set(K2, k2);
  }

  private static int[] bestTimings(TimedReferences references, double[][] projected, int count) {
    // Rows that are made together lie alike in the cache's lines.
    double[][] rows = Lanes.rows(projected.length + 2, SEARCHED_TOGETHER);
    double[][] some = Arrays.copyOf(rows, projected.length);
    double[][] products = Arrays.copyOfRange(rows, projected.length, rows.length);
    int[] best = new int[count];
    for (int first = 0; first < count; first += SEARCHED_TOGETHER) {
      int n = Math.min(SEARCHED_TOGETHER, count - first);
      for (int k = 0; k < some.length; k++) {
        System.arraycopy(projected[k], first, some[k], 0, n);
      }
      System.arraycopy(search(references, some, products, n), 0, best, first, n);
    }
    return best;
  }

  private static int[] search(
      TimedReferences references, double[][] projected, double[][] products, int count) {
    double[] most = new double[count];
    int[] best = new int[count];
    for (int timing = 0; timing < references.boluses.length; timing++) {
      LaneSums.multiply(
          new double[][] {references.boluses[timing], references.leaks[timing]},
          projected,
          products,
          count);
      keepBetter(timing, products[0], products[1], most, best);
    }
    return best;
  }

  private static void keepBetter(
      int timing, double[] bolus, double[] leak, double[] most, int[] best) {
    for (int i = 0; i < best.length; i++) {
      double explained = bolus[i] * bolus[i] + leak[i] * leak[i];
      if (explained > most[i]) {
        most[i] = explained;
        best[i] = timing;
      }
    }
  }

  private static void addLeak(
      double[] measured, double[] k2, double[] areas, int[] timings, double[] corrected) {
    for (int i = 0; i < timings.length; i++) {
      corrected[i] = measured[i] + k2[i] * areas[timings[i]];
    }
  }
}

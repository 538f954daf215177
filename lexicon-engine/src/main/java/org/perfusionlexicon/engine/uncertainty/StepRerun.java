package org.perfusionlexicon.engine.uncertainty;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.engine.bind.OutputLayout;
import org.perfusionlexicon.engine.block.BlockOutputs;
import org.perfusionlexicon.engine.block.BlockStatus;
import org.perfusionlexicon.engine.block.Remarks;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Runs a step again on trial values, and gives the rows of some outputs one after another. Its
 * flags and warnings are dropped.
 */
record StepRerun(PlanStep step, List<Integer> slots) implements Differences.RowFunction {
  @Override
  public double[][] apply(SlotValues values, ThreadContext thread) {
    OutputLayout layout =
        step.node().layout().wanting(port -> slots.contains(step.outputs().get(port).slot()));
    BlockStatus status = new BlockStatus(values.count());
    BlockOutputs sink = new BlockOutputs(layout, new Remarks(), status, values.skipped());
    sink.run(thread, step.node());
    int[] failed = status.failed().stream().toArray();
    List<double[]> all = new ArrayList<>();
    for (int port = 0; port < layout.size(); port++) {
      double[][] rows = layout.isWanted(port) ? sink.column(port).rows() : null;
      for (int k = 0; rows != null && k < rows.length; k++) {
        // The row may also be an input's, which must not change.
        double[] row = failed.length == 0 ? rows[k] : rows[k].clone();
        Lanes.fill(row, Double.NaN, failed);
        all.add(row);
      }
    }
    return all.toArray(double[][]::new);
  }
}

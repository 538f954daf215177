package org.perfusionlexicon.describe;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/**
 * The slope at an index from 1: a central difference, one-sided at the ends. The grid must ascend.
 */
final class Derivative implements Process {
  private static final In<Curve> DATA = In.curve("data", Q.DATA);
  private static final In<Scalar> INDEX = In.count("index", Q.INDEX);
  private static final Out<Scalar> DERIVATIVE =
      Out.scalar("derivative", Q.DERIVATIVE, UnitRule.unitOf(DATA).per(UnitRule.gridOf(DATA)));
  private static final Memo<Vector> GRID = Memo.shared(in -> Positions.requireSpan(in.grid(DATA)));

  @Override
  public Signature signature() {
    return Signature.of("G.CD1.009", DATA, INDEX, DERIVATIVE)
        .describedAs("The slope at sample i: (f[i+1] - f[i-1]) / (x[i+1] - x[i-1]).")
        .departing(
            "No difference scheme is printed: it is central, and one-sided at the ends. The index"
                + " counts from 1.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    int index = Positions.fromOne(in.integer(INDEX), in.get(GRID));
    out.set(DERIVATIVE, Grids.slope(in.get(DATA), index));
  }
}

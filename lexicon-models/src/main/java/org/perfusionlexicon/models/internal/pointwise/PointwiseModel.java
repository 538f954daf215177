package org.perfusionlexicon.models.internal.pointwise;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Invertible;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.RowInvertible;
import org.perfusionlexicon.support.RowJacobian;

/**
 * A model whose every sample follows from the same sample of its inputs. From one {@link Equation}
 * it runs forward, is fitted, and is solved for an unknown.
 */
public final class PointwiseModel implements Model, Invertible, RowInvertible, RowJacobian.OfModel {
  private static final Set<String> FLOWS = Set.of(Q.PLASMA_FLOW.code(), Q.BLOOD_FLOW.code());

  private final Signature signature;
  private final Function<Setup, Equation> variant;
  private final Memo<Variables> variables;
  private final Memo<Calculator> calculator;
  private final Memo<RowSolver> rowSolver;
  private final Memo<RowDerivatives> rowDerivatives;

  /** A model with one equation. */
  public PointwiseModel(Equation equation) {
    this(equation, setup -> equation);
  }

  /** A model whose equation depends on its settings; the general one gives its signature. */
  public PointwiseModel(Equation general, Function<Setup, Equation> variant) {
    this(general.signature, variant);
  }

  /** A model whose equations each have some of the ports of a general signature. */
  public PointwiseModel(Signature general, Function<Setup, Equation> variant) {
    Memo<Variables> sources =
        Memo.shared(in -> new Variables(variant.apply(in.setup()), in.setup()));
    this.signature = general;
    this.variant = variant;
    this.variables = sources;
    this.calculator = Memo.perThread(in -> new Calculator(in.get(sources), in));
    this.rowSolver = Memo.perThread(in -> new RowSolver(in.get(sources), in.setup()));
    this.rowDerivatives = Memo.perThread(in -> new RowDerivatives(in.get(sources), in.setup()));
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public Signature specialize(Setup setup) {
    Signature specialized = Variables.specialize(variant.apply(setup), setup);
    setup
        .target()
        .ifPresent(
            data ->
                requireSameCompartment(specialized.outputs().get(0).quantity(), data.quantity()));
    return specialized;
  }

  private static void requireSameCompartment(Quantity predicted, Quantity data) {
    boolean kin =
        predicted.code().equals(data.code())
            || (FLOWS.contains(predicted.code()) && FLOWS.contains(data.code()));
    if (kin && !predicted.matches(data)) {
      throw new InputException(
          "it predicts "
              + predicted
              + ", but the data are "
              + data
              + ". Give data of that compartment, or choose another model.");
    }
  }

  @Override
  public void run(Inputs in, Outputs out) {
    in.get(calculator).predict(in, out);
  }

  @Override
  public List<Samples> solve(Inputs in, Samples data, Outputs out) {
    return in.get(calculator).solve(in, data, out);
  }

  @Override
  public ModelFunction function(Inputs in, Vector grid) {
    return new EquationFunction(in.get(variables), in, grid);
  }

  @Override
  public Optional<Inverse> inverse(Block block, boolean seriesLogarithm) {
    return block.common(rowSolver).flatMap(solver -> solver.inverse(block, seriesLogarithm));
  }

  @Override
  public Optional<RowJacobian> jacobian(
      Block block, double[][] unknowns, Vector grid, double[][] data) {
    return block.common(rowDerivatives).flatMap(rows -> rows.jacobian(block, unknowns, grid, data));
  }
}

package org.perfusionlexicon.optimize.internal.fit;

import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.method.Cost;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.optimize.internal.chain.ChainResiduals;
import org.perfusionlexicon.optimize.internal.chain.Unknowns;
import org.perfusionlexicon.optimize.internal.leastsquares.BlockResiduals;
import org.perfusionlexicon.support.RowJacobian;

/**
 * G.OP2.001: Σ (model − data)², in the square of the data's coherent unit. The model is sampled on
 * the grid of the data. Run alone, it takes the model's unbound parameters at {@code parameters},
 * and fails where the model gives no value.
 */
final class NonLinearLeastSquares implements Cost, BlockResiduals.Source, RowJacobian.OfCost {
  static final In<Curve> DATA = In.curve("data", Q.DATA).describedAs("measured curve");
  static final In<Parameters> PARAMETERS =
      In.parameters("parameters", Q.MODEL_PARAMETERS)
          .optional()
          .describedAs("values of the model's unbound parameters; an optimizer supplies them");
  private static final In<Parameters> STATIC =
      In.parameters("static", Q.STATIC_PARAMETERS)
          .optional()
          .describedAs("known quantities of the model, as an alternative to its own ports");
  static final MethodPort<Model> MODEL = MethodPort.of("model", Model.class, "M").inverting(DATA);
  static final Out<Scalar> COST =
      Out.scalar("cost", Q.COST_VALUE, UnitRule.unitOf(DATA).times(UnitRule.unitOf(DATA)));
  private static final Memo<ShiftedResiduals<ModelResiduals>> RESIDUALS =
      Memo.perThread(
          in ->
              new ShiftedResiduals<>(
                  in, (voxel, grid) -> new ModelResiduals(voxel.method(MODEL), grid)));
  private static final Memo<double[]> KNOWN =
      Memo.shared(in -> in.get(RESIDUALS).unshifted().known(in.method(MODEL).inputs()));

  private static final Memo<Boolean> CHAINED =
      Memo.shared(in -> !Unknowns.areOwn(in.setup().method(MODEL)));
  private static final Memo<ShiftedResiduals<ChainResiduals>> CHAIN =
      Memo.perThread(
          in ->
              new ShiftedResiduals<>(
                  in,
                  (voxel, grid) ->
                      new ChainResiduals(List.of(voxel.method(MODEL)), List.of(grid))));
  private static final Memo<List<String>> NAMES =
      Memo.shared(
          in -> ((Cost) in.setup().process()).unknowns(in.setup()).stream().map(In::name).toList());

  @Override
  public Signature signature() {
    return Signature.of("G.OP2.001", DATA, PARAMETERS, STATIC, ShiftedResiduals.SHIFT, MODEL, COST)
        .describedAs(
            "The sum of squared differences between a model, sampled on the grid of the data, and"
                + " the data.")
        .departing(
            "Under an optimizer with weights, each squared difference is multiplied by its"
                + " weight.");
  }

  @Override
  public Signature specialize(Setup setup) {
    InvertedModel.checkStatic(STATIC, setup, setup.method(MODEL));
    return specialized(signature(), setup, unknowns(setup));
  }

  /** A cost's signature, with the data that its model predicts and with its unknowns. */
  static Signature specialized(Signature general, Setup setup, List<In<Scalar>> unknowns) {
    Signature signature = general.with(InvertedModel.dataPort(DATA, setup, setup.method(MODEL)));
    return unknowns.isEmpty()
        ? signature
        : signature.with(
            In.parameters(PARAMETERS.name(), PARAMETERS.quantity())
                .describedAs(PARAMETERS.description())
                .withMembers(unknowns));
  }

  @Override
  public List<In<Scalar>> unknowns(Setup setup) {
    return Unknowns.of(List.of(setup.method(MODEL)));
  }

  @Override
  public Residuals residuals(Inputs in) {
    if (in.get(CHAINED)) {
      ChainResiduals chain = in.get(CHAIN).of(in);
      chain.load(0, in.get(DATA), in.method(MODEL), 1);
      return chain;
    }
    ModelResiduals residuals = in.get(RESIDUALS).of(in);
    residuals.load(in.get(DATA), in.method(MODEL).inputs());
    return residuals;
  }

  @Override
  public Optional<BlockResiduals> residuals(Block block) {
    if (block.in(0).get(CHAINED)) {
      return Optional.empty();
    }
    return block
        .common(KNOWN)
        .filter(known -> ShiftedResiduals.isCommon(block))
        .flatMap(known -> block.in(0).get(RESIDUALS).of(block.in(0)).inRows(block, DATA, known));
  }

  @Override
  public Optional<RowJacobian> jacobian(Block block, double[][] unknowns) {
    Inputs first = block.in(0);
    if (!(first.method(MODEL).process() instanceof RowJacobian.OfModel model)) {
      return residuals(block).flatMap(rows -> rows.jacobian(unknowns));
    }
    return first.get(CHAINED) || first.setup().isBound(ShiftedResiduals.SHIFT)
        ? Optional.empty()
        : block
            .rows(DATA)
            .flatMap(data -> model.jacobian(block.method(MODEL), unknowns, first.grid(DATA), data));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    evaluate(this, in, out);
  }

  /** Runs a cost alone, at the values that 'parameters' gives its unknowns. */
  static void evaluate(Cost cost, Inputs in, Outputs out) {
    Residuals residuals = cost.residuals(in);
    List<String> names = in.get(NAMES);
    double[] unknowns = new double[names.size()];
    for (int j = 0; j < unknowns.length; j++) {
      String name = names.get(j);
      unknowns[j] =
          in.get(PARAMETERS)
              .find(name)
              .orElseThrow(
                  () ->
                      new InputException(
                          cost.signature().code()
                              + " has no value for "
                              + name
                              + ". Give it in 'parameters', or at the model's own port."))
              .value();
    }
    double[] values = new double[residuals.size()];
    residuals.evaluate(unknowns, values);
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    out.flag(Double.isFinite(sum) ? Status.OK : Status.OUT_OF_RANGE);
    out.set(COST, sum);
  }
}

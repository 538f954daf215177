package org.perfusionlexicon.optimize.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.method.Cost;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.optimize.internal.chain.ChainResiduals;
import org.perfusionlexicon.optimize.internal.chain.Unknowns;

/**
 * G.OP2.999/joint: least squares over several data sets, each with its own model. The residuals of
 * a further set are scaled to the noise of the main one, so that one variance describes them all.
 */
final class JointLeastSquares implements Cost {
  /** No noise is taken to be below this share of the data, so exact data keep a finite weight. */
  private static final double LEAST_NOISE = 1e-4;

  private static final In<Curve> DATA = NonLinearLeastSquares.DATA;
  private static final MethodPort<Model> MODEL = NonLinearLeastSquares.MODEL;
  private static final In<Scalar> NOISE =
      In.scalar("noise", Q.STANDARD_DEVIATION)
          .withUnit(UnitRule.unitOf(DATA))
          .optional()
          .allowingMissing()
          .within(0, Double.POSITIVE_INFINITY)
          .describedAs("noise level of the data; give it for every set, or for none");
  private static final MethodPort<Cost> FURTHER =
      MethodPort.of("further", Cost.class, "G.OP2.001", "G.OP2.999/joint")
          .asList()
          .supplying("parameters", Out.parameters("trial", Q.MODEL_PARAMETERS))
          .describedAs("further data sets, each with its model");

  private static final Memo<List<MethodPort<Cost>>> ITEMS =
      Memo.shared(in -> FURTHER.items(in.setup()));
  private static final Memo<ShiftedResiduals<ChainResiduals>> RESIDUALS =
      Memo.perThread(in -> new ShiftedResiduals<>(in, JointLeastSquares::prepare));

  @Override
  public Signature signature() {
    return Signature.of(
            "G.OP2.999/joint",
            DATA,
            NOISE,
            NonLinearLeastSquares.PARAMETERS,
            ShiftedResiduals.SHIFT,
            MODEL,
            FURTHER,
            NonLinearLeastSquares.COST)
        .named("Joint least squares")
        .describedAs(
            "The sum of squared differences over several data sets, whose models share the unknowns"
                + " of one name. Each set is weighted by the inverse of its noise variance. An"
                + " optimizer's weights and its fitted curve are those of the first set.")
        .citing(
            "Dickie BR, Banerji A, Kershaw LE, et al. Improved accuracy and precision of tracer"
                + " kinetic parameters by joint fitting to variable flip angle and dynamic contrast"
                + " enhanced MRI data. Magn Reson Med 2016;76:1270-1281.");
  }

  @Override
  public Signature specialize(Setup setup) {
    for (Setup set : sets(setup)) {
      if (set.isBound(NOISE) != setup.isBound(NOISE)) {
        throw new InputException(
            "only some of the data sets have a 'noise', so they cannot be weighed. Give it for all,"
                + " each as a G.OP2.999/joint, or for none.");
      }
      if (!set.equals(setup) && set.isBound(ShiftedResiduals.SHIFT)) {
        throw new InputException("only the first data set can have a 'shift'. Put that set first.");
      }
      Unit unit = set.unit(DATA);
      if (!setup.isBound(NOISE)
          && unit.isStated()
          && setup.unit(DATA).isStated()
          && !unit.fits(setup.unit(DATA))) {
        throw new InputException(
            "the data sets are in "
                + setup.unit(DATA)
                + " and in "
                + unit
                + ", so their residuals cannot be added. Give each its 'noise'.");
      }
    }
    return NonLinearLeastSquares.specialized(signature(), setup, unknowns(setup));
  }

  @Override
  public List<In<Scalar>> unknowns(Setup setup) {
    return Unknowns.of(sets(setup).stream().map(set -> set.method(MODEL)).toList());
  }

  @Override
  public Residuals residuals(Inputs in) {
    ChainResiduals residuals = in.get(RESIDUALS).of(in);
    List<Inputs> sets = sets(in);
    for (int k = 0; k < sets.size(); k++) {
      Inputs set = sets.get(k);
      residuals.load(k, set.get(DATA), set.method(MODEL), k == 0 ? 1 : noiseRatio(in, set));
    }
    residuals.expectNoise(in.find(NOISE).isPresent() ? noise(in) : Double.NaN);
    return residuals;
  }

  @Override
  public void run(Inputs in, Outputs out) {
    NonLinearLeastSquares.evaluate(this, in, out);
  }

  private static ChainResiduals prepare(Inputs in, Vector mainGrid) {
    List<Inputs> sets = sets(in);
    return new ChainResiduals(
        sets.stream().map(set -> set.method(MODEL)).toList(),
        Stream.concat(Stream.of(mainGrid), sets.stream().skip(1).map(set -> set.grid(DATA)))
            .toList());
  }

  /** Where a noise level is missing, the two sets are taken to have the same relative noise. */
  private static double noiseRatio(Inputs main, Inputs further) {
    if (main.find(NOISE).isEmpty()) {
      return 1;
    }
    double ratio = noise(main) / noise(further);
    return Double.isNaN(ratio) ? size(main.get(DATA)) / size(further.get(DATA)) : ratio;
  }

  private static double noise(Inputs set) {
    return Math.max(set.number(NOISE), LEAST_NOISE * size(set.get(DATA)));
  }

  private static double size(Curve data) {
    double sum = 0;
    for (int i = 0; i < data.size(); i++) {
      sum += Math.abs(data.get(i));
    }
    return sum / data.size();
  }

  private static List<Setup> sets(Setup cost) {
    List<Setup> sets = new ArrayList<>(List.of(cost));
    FURTHER.items(cost).forEach(item -> sets.addAll(sets(cost.method(item))));
    return sets;
  }

  private static List<Inputs> sets(Inputs cost) {
    List<Inputs> sets = new ArrayList<>(List.of(cost));
    cost.get(ITEMS).forEach(item -> sets.addAll(sets(cost.method(item).inputs())));
    return sets;
  }
}

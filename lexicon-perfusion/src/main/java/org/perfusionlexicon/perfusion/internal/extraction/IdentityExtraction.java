package org.perfusionlexicon.perfusion.internal.extraction;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.perfusion.internal.inversion.Inversions;

/**
 * P.EX1.003: a quantity from others through an identity, run forward or inverted.
 *
 * <p>With a fit's parameters and covariance C it also gives sqrt(g' C g), g being the gradient by
 * forward differences. Where the identity has no finite value the result is NaN, and the voxel
 * keeps its other results.
 */
final class IdentityExtraction implements Process {
  private static final int FEWEST_IN_BLOCK = 8;
  private static final In<Samples> DATA =
      In.samples("data", Q.DATA)
          .optional()
          .describedAs("the identity's own result, if it is to be inverted");
  private static final In<Parameters> PARAMETERS =
      In.parameters("parameters", Q.ESTIMATED_PARAMETERS)
          .optional()
          .allowingMissing()
          .describedAs("fitted parameters, named as the identity's ports");
  private static final In<Matrix> COVARIANCE =
      In.matrix("covariance", Q.COVARIANCE_MATRIX).optional().allowingMissing();
  private static final MethodPort<Process> MODEL = Inversions.model(DATA, "M.ID").optional();
  private static final MethodPort<Process> INVERSION = Inversions.inversion(DATA, MODEL).optional();
  private static final Out<Samples> VALUE =
      Out.samples("value", Q.OTHER_PHYSIOLOGICAL).describedAs("the derived quantity");
  private static final Out<Scalar> SD =
      Out.scalar("sd", Q.STANDARD_DEVIATION).describedAs("its propagated standard deviation");
  private static final Memo<Route> ROUTE = Memo.shared(in -> Route.of(in.setup()));
  private static final Memo<List<In<?>>> POINTWISE_PORTS =
      Memo.shared(in -> pointwisePorts(in.setup()));

  /** A port of the identity, and the name of the fitted parameter that may be bound to it. */
  private record Term(In<?> port, String parameter, boolean isData) {}

  /** The method to run, what it gives, and what that may depend on. */
  private record Route(MethodPort<Process> method, Out<?> answer, List<Term> terms) {
    static Route of(Setup setup) {
      MethodPort<Process> method = setup.isBound(INVERSION) ? INVERSION : MODEL;
      Out<?> first = setup.method(method).signature().outputs().get(0);
      List<Term> terms = new ArrayList<>();
      if (setup.isBound(MODEL)) {
        Setup model = setup.method(MODEL);
        model.signature().inputs().stream()
            .filter(model::isBound)
            .forEach(port -> terms.add(new Term(port, port.name(), false)));
        if (setup.isBound(DATA)) {
          terms.add(new Term(DATA, model.signature().outputs().get(0).name(), true));
        }
      }
      return new Route(method, first.members().isEmpty() ? first : first.members().get(0), terms);
    }
  }

  @Override
  public Signature signature() {
    return Signature.of("P.EX1.003", DATA, PARAMETERS, COVARIANCE, MODEL, INVERSION, VALUE, SD)
        .describedAs(
            "Derives a quantity through an identity. Given a fit's parameters and covariance, it"
                + " also propagates their error to first order; that is NaN where a parameter it"
                + " needs has none.")
        .departing(
            "An identity whose inputs are all given runs forward, with no inversion method.");
  }

  @Override
  public Signature specialize(Setup setup) {
    if (!setup.isBound(INVERSION)) {
      requireForward(setup);
    }
    if (setup.isBound(PARAMETERS) != setup.isBound(COVARIANCE)) {
      throw new InputException(
          "only one of 'parameters' and 'covariance' is given. Give both, from the same fit.");
    }
    if (setup.isBound(COVARIANCE)
        && !(setup.isBound(MODEL) && setup.isBound(DATA) == setup.isBound(INVERSION))) {
      throw new InputException(
          "the error cannot be propagated through values given inside 'inversion'. Give 'model' and"
              + " 'data' beside it.");
    }
    Route route = Route.of(setup);
    Unit unit = setup.method(route.method()).unit(route.answer());
    Signature derived =
        signature()
            .with(
                VALUE.withQuantity(route.answer().quantity()).withUnit(s -> unit),
                SD.withUnit(s -> unit));
    return setup.isBound(COVARIANCE) ? derived : derived.without(SD);
  }

  private static void requireForward(Setup setup) {
    if (!setup.isBound(MODEL)) {
      throw new InputException("it needs 'model'. Give it an identity of M.ID1 or M.ID2.");
    }
    Setup model = setup.method(MODEL);
    List<String> unknowns =
        model.signature().parameters().stream().filter(model::isFree).map(In::name).toList();
    if (!unknowns.isEmpty() || setup.isBound(DATA)) {
      throw new InputException(
          (unknowns.isEmpty()
                  ? "'data' is given but no 'inversion'"
                  : model.signature().code() + " has no value for " + String.join(", ", unknowns))
              + ". Give the identity all its inputs, or solve for one with 'data' and 'inversion:"
              + " G.MI1.001'.");
    }
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Route route = in.get(ROUTE);
    Results results = in.method(route.method()).run();
    Samples value = answer(results, route);
    if (!value.isFinite()) {
      out.flag(Status.PARTLY_UNDEFINED);
      out.set(VALUE, new Scalar(Double.NaN, value.unit()));
      out.set(SD, Double.NaN);
      return;
    }
    out.flag(results.status());
    out.set(VALUE, value);
    if (out.wants(SD)) {
      out.set(SD, deviation(in, route, value.get(0)));
    }
  }

  /** The numeric ports of one of the lexicon's scalar identities that runs forward; else none. */
  private static List<In<?>> pointwisePorts(Setup setup) {
    if (setup.isBound(INVERSION)) {
      return List.of();
    }
    Setup model = setup.method(MODEL);
    Signature identity = model.signature();
    List<In<?>> bound =
        identity.inputs().stream()
            .filter(port -> model.isBound(port) && port.type() != Text.class)
            .toList();
    boolean pointwise =
        identity.code().startsWith("M.ID1.")
            && !identity.isUnlisted()
            && bound.stream().allMatch(port -> port.type() == Samples.class);
    return pointwise ? bound : List.of();
  }

  @Override
  public void runBlock(Block block) {
    Inputs first = block.in(0);
    List<In<?>> ports = first.get(POINTWISE_PORTS);
    IdentityBlock identity =
        ports.isEmpty() || block.size() < FEWEST_IN_BLOCK
            ? null
            : IdentityBlock.read(
                block.method(MODEL), ports, first.method(MODEL), first.get(ROUTE).answer().name());
    if (identity == null || (block.out(0).wants(SD) && !setDeviations(block, identity))) {
      Process.super.runBlock(block);
      return;
    }
    block.set(VALUE, identity.values);
    int[] odd = LaneSearch.outside(identity.values, 0, Double.MAX_VALUE, block.size());
    for (int i : odd) {
      if (odd.length < block.size() && Double.isNaN(identity.values[i])) {
        block.flag(i, Status.PARTLY_UNDEFINED);
      } else {
        // The block's one status does not say what the identity makes of this voxel.
        run(block.in(i), block.out(i));
      }
    }
  }

  /** Tells whether it could: all voxels must have had the same ports fitted. */
  private static boolean setDeviations(Block block, IdentityBlock identity) {
    double[][] parameters = block.rows(PARAMETERS).orElse(null);
    double[][] covariance = block.rows(COVARIANCE).orElse(null);
    if (parameters == null || covariance == null) {
      return false;
    }
    Parameters example = block.in(0).get(PARAMETERS);
    ErrorPropagation.requireSameFit(example, block.in(0).get(COVARIANCE));
    double[] @Nullable [] gradient = new double[parameters.length][];
    for (int j = 0; j < gradient.length; j++) {
      int port = identity.port(example.names().get(j));
      if (port >= 0 && !identity.takes(port, parameters[j])) {
        return false;
      }
      gradient[j] = port < 0 ? null : identity.derivatives(port);
    }
    block.set(SD, ErrorPropagation.ofRows(gradient, covariance, block.size()));
    return true;
  }

  private static Samples answer(Results results, Route route) {
    return results.find(route.answer().name()).orElse(null) instanceof Samples samples
        ? samples
        : Scalar.of(Double.NaN);
  }

  private static double deviation(Inputs in, Route route, double value) {
    Parameters fitted = in.get(PARAMETERS);
    Matrix covariance = in.get(COVARIANCE);
    ErrorPropagation.requireSameFit(fitted, covariance);
    ErrorPropagation error = new ErrorPropagation(route.terms().size());
    for (Term term : route.terms()) {
      int index = fitted.names().indexOf(term.parameter());
      Value bound = (term.isData() ? in : in.method(MODEL).inputs()).get(term.port());
      if (bound instanceof Scalar at && ErrorPropagation.isFitted(fitted, index, at.value())) {
        double variance = covariance.get(index, index);
        if (Double.isNaN(variance)) {
          return Double.NaN;
        }
        double step = ErrorPropagation.step(at.value());
        Results moved =
            in.method(route.method())
                .with(term.port().name(), new Scalar(at.value() + step, at.unit()))
                .run();
        error.add(index, (answer(moved, route).get(0) - value) / step);
      }
    }
    return error.finish(covariance);
  }
}

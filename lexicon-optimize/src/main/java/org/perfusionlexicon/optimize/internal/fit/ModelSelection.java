package org.perfusionlexicon.optimize.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.support.Computation;
import org.perfusionlexicon.support.MethodBlocks;

/**
 * G.MI1.999/model-selection: runs each candidate inversion and keeps the one of least corrected
 * AIC, which is AIC + 2K(K + 1)/(N − K − 1) for N points, with K counting the parameters and the
 * noise variance.
 *
 * <p>A candidate that fails, or has too few points for the correction, drops out. Errors within
 * rounding of the data count as equal, so that exact data take the simplest model that fits. The
 * standard deviations do not allow for the choice.
 */
final class ModelSelection implements Process {
  // The share of the data's sum of squares that storing them in single precision can leave as
  // error.
  private static final double ROUNDING = 1e-14;

  private static final In<Curve> DATA =
      In.curve("data", Q.DATA).optional().describedAs("measured curve, for all candidates");
  private static final MethodPort<Process> CANDIDATES =
      MethodPort.of("candidates", Process.class, "G.MI1")
          .asList()
          .supplying("data", DATA)
          .describedAs("candidate fits, which can also be addressed as first, second and so on");

  /** These items stand in the signature, since programs may look for them there. */
  private static final List<MethodPort<Process>> FIRST_FIVE =
      IntStream.range(0, 5).mapToObj(i -> CANDIDATES.item(i).describedAs("candidate fit")).toList();

  private static final In<Text> FITS =
      Computation.choice("fits", "singly", "together")
          .describedAs(
              "whether voxels are fitted singly or together, which is faster and may differ in the"
                  + " last digit");
  private static final Out<Text> CHOICE =
      Out.of("choice", Q.OTHER_OPTIMIZATION.unlisted("choice", "Model chosen", ""), Text.class)
          .describedAs("notation or code of the model chosen");
  private static final Memo<List<Candidate>> BOUND =
      Memo.shared(in -> Candidate.all(in.setup(), CANDIDATES));
  private static final Memo<List<Out<?>>> SHARED =
      Memo.shared(in -> Candidate.sharedOutputs(in.get(BOUND)));

  @Override
  public Signature signature() {
    return Signature.of("G.MI1.999/model-selection", DATA, FITS)
        .with(CANDIDATES)
        .with(FIRST_FIVE)
        .with(FitPorts.OUTPUTS)
        .without(FitPorts.HISTORY)
        .with(CHOICE)
        .named("Model selection by corrected AIC")
        .describedAs(
            "Fits any number of candidate models to the same data and keeps, for each voxel, the"
                + " one with the least small-sample corrected Akaike criterion. A parameter that"
                + " the chosen model lacks is NaN.")
        .citing(
            "Hurvich CM, Tsai CL. Regression and time series model selection in small samples."
                + " Biometrika 1989;76:297-307.");
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature()
        .withOutputs(Candidate.sharedOutputs(Candidate.all(setup, CANDIDATES)))
        .with(CHOICE);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Quantity[] wanted = wanted(in, out);
    List<Results> fits = new ArrayList<>();
    for (Candidate candidate : in.get(BOUND)) {
      fits.add(in.method(candidate.port()).run(wanted));
    }
    select(fits, in.find(DATA).map(ModelSelection::sumOfSquares).orElse(0.0), in, out);
  }

  @Override
  public void runBlock(Block block) {
    Inputs first = block.in(0);
    if (!(block instanceof MethodBlocks methods) || first.text(FITS).equals("singly")) {
      Process.super.runBlock(block);
      return;
    }
    Quantity[] wanted = wanted(first, block.out(0));
    List<IntFunction<Results>> candidates =
        first.get(BOUND).stream().map(one -> methods.runMethod(one.port(), wanted)).toList();
    double[] squares =
        LaneArithmetic.squares(block.rows(DATA).orElse(new double[0][]), block.size());
    for (int voxel = 0; voxel < block.size(); voxel++) {
      List<Results> fits = new ArrayList<>(candidates.size());
      for (IntFunction<Results> candidate : candidates) {
        fits.add(candidate.apply(voxel));
      }
      select(fits, squares[voxel], first, block.out(voxel));
    }
  }

  private static Quantity[] wanted(Inputs in, Outputs out) {
    List<Quantity> wanted = new ArrayList<>(List.of(Q.AIC, Q.DEGREES_OF_FREEDOM));
    for (Out<?> port : in.get(SHARED)) {
      if (out.wants(port)) {
        wanted.add(port.quantity());
      }
    }
    return wanted.toArray(new Quantity[0]);
  }

  /** Keeps the best of the candidates' fits to data of this sum of squares. */
  private static void select(List<Results> fits, double squares, Inputs in, Outputs out) {
    List<Out<?>> ports = in.get(SHARED);
    double logLeastError = Math.log(Double.MIN_NORMAL + ROUNDING * squares);
    Candidate chosen = null;
    Results best = null;
    Status failure = Status.OK;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < fits.size(); c++) {
      Candidate candidate = in.get(BOUND).get(c);
      Results results = fits.get(c);
      if (results.status().isFailure()) {
        failure = failure.and(results.status());
        continue;
      }
      double criterion = correctedAic(results, candidate.parameters().size(), logLeastError);
      if (criterion < least) {
        least = criterion;
        chosen = candidate;
        best = results;
      }
    }
    if (chosen == null || best == null) {
      if (failure == Status.OK) {
        out.warn("There are too few data points to compare the candidate models.");
      }
      out.flag(failure.and(Status.FIT_FAILED));
      return;
    }
    out.inherit(best);
    out.set(CHOICE, chosen.label());
    for (Out<?> port : ports) {
      if (!out.wants(port)) {
        continue;
      }
      if (port.name().equals(FitPorts.COVARIANCE.name())) {
        out.set(
            FitPorts.COVARIANCE,
            chosen.spread(best.get(port.name(), Matrix.class), ports.get(0).members()));
      } else {
        pass(port, best, out);
      }
    }
  }

  private static double correctedAic(Results results, int parameters, double logLeastError) {
    double points = results.number(FitPorts.DF.name()) + parameters;
    double aic =
        Math.max(results.number(FitPorts.AIC.name()), 2 * parameters + points * logLeastError);
    int k = parameters + 1;
    return points > k + 1 ? aic + 2.0 * k * (k + 1) / (points - k - 1) : Double.POSITIVE_INFINITY;
  }

  private static double sumOfSquares(Curve curve) {
    double sum = 0;
    for (int i = 0; i < curve.size(); i++) {
      sum += curve.get(i) * curve.get(i);
    }
    return sum;
  }

  private static <T extends Value> void pass(Out<T> port, Results from, Outputs out) {
    out.set(port, from.get(port.name(), port.type()));
  }
}

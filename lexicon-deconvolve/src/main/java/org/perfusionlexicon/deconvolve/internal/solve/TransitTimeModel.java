package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.Grids;
import org.perfusionlexicon.support.InputFunctions;

/**
 * Deconvolution by a model of the residue function. Each curve of a {@link TransitDictionary} is
 * scaled to the data, and its parameters are averaged with the weight of its posterior probability.
 * Flow and times are averaged as logarithms, so CBV is CBF times MTT.
 */
final class TransitTimeModel extends PreparedDeconvolution {
  private static final In<Curve> DATA =
      Deconvolution.DATA.over(Q.TIME).describedAs("the tissue curve");
  private static final In<Curve> AIF =
      Deconvolution.KERNEL.over(Q.TIME).describedAs("the arterial input, on the tissue's scale");
  private static final In<Scalar> EARLIEST =
      limit("earliest", Q.START_OF_RANGE).orElse("-5 s").describedAs("the lowest delay");
  private static final In<Scalar> LATEST =
      limit("latest", Q.END_OF_RANGE).orElse("15 s").describedAs("the highest delay");
  private static final Out<Scalar> CBF = Out.scalar("CBF", Q.BLOOD_FLOW);
  private static final Out<Scalar> CBV = Out.scalar("CBV", Q.VOLUME_FRACTION.in("b"));
  private static final Out<Scalar> MTT = Out.scalar("MTT", Q.MEAN_TRANSIT_TIME);
  private static final Out<Scalar> CTTH = Out.scalar("CTTH", Q.CTTH);
  private static final Out<Scalar> DELAY = Out.scalar("delay", Q.ARTERIAL_DELAY);
  private static final Out<Scalar> CBF_SD =
      Out.scalar("CBF_sd", Q.STANDARD_DEVIATION, any -> Q.BLOOD_FLOW.unit())
          .describedAs("posterior standard deviation of CBF, with 7 % for shapes that it lacks");
  private static final Out<Curve> CURVE =
      Out.curve("curve", Q.OTHER_GENERAL.unlisted("fitted", "Fitted curve", ""))
          .withUnit(UnitRule.unitOf(DATA))
          .describedAs("posterior mean of the tissue curve");
  private static final Memo<TransitDictionary> DICTIONARY =
      Memo.shared(TransitTimeModel::dictionary);

  /** Flow, mean transit time, shape and delay. */
  private static final int UNKNOWNS = 4;

  private static In<Scalar> limit(String name, Quantity quantity) {
    return In.scalar(name, quantity).withUnit(UnitRule.fixed("s")).within(-60, 60);
  }

  @Override
  public Signature signature() {
    return Signature.of(
            "G.DE2.999/transit-time-model",
            DATA,
            AIF,
            EARLIEST,
            LATEST,
            Deconvolution.RESPONSE.describedAs(
                "the gamma response with the estimated flow, MTT, CTTH and delay"),
            CBF,
            CBV,
            MTT,
            CTTH,
            DELAY,
            CBF_SD,
            CURVE)
        .named("Transit-time model deconvolution")
        .describedAs(
            "The posterior mean over a dictionary of residue functions: gamma transit times of"
                + " shape 0.85 to 64, log-normal, two-pathway and uniform ones, MTT from 0.8 to 40"
                + " s, and delays of either sign. The AIF is interpolated by a cubic spline.")
        .citing(
            "After the gamma transit-time model of Mouridsen K, et al. NeuroImage"
                + " 2006;33:570-579.");
  }

  @Override
  public Signature specialize(Setup setup) {
    if (!setup.unit(DATA).fits(setup.unit(AIF))
        && setup.unit(DATA).isStated()
        && setup.unit(AIF).isStated()) {
      throw new InputException(
          "the tissue is in "
              + setup.unit(DATA)
              + " but the AIF in "
              + setup.unit(AIF)
              + ". Give both on one scale.");
    }
    return signature();
  }

  private static TransitDictionary dictionary(Inputs in) {
    Vector times = Grids.requireAscending(in.grid(DATA), "the data");
    if (times.size() < 2 * UNKNOWNS) {
      throw new InputException(
          "the data have "
              + times.size()
              + " frames, too few for a model of "
              + UNKNOWNS
              + " parameters. Give at least "
              + 2 * UNKNOWNS
              + ".");
    }
    if (in.number(EARLIEST) > in.number(LATEST)) {
      throw new InputException("the 'earliest' delay is after the 'latest'. Swap them.");
    }
    InputFunctions.requireCover(in.get(AIF), times, "the kernel (the AIF)");
    return new TransitDictionary(in.get(AIF), times, in.number(EARLIEST), in.number(LATEST));
  }

  @Override
  ResponseSolver prepare(Inputs in) {
    return new Posterior(in.get(DICTIONARY), in.grid(DATA), in.number(EARLIEST), in.number(LATEST));
  }

  private static final class Posterior extends ResponseSolver {
    /**
     * The distance from a true curve to the dictionary, relative to its length, counted as noise.
     */
    private static final double COARSENESS = 0.007;

    /**
     * Residue functions outside the dictionary give like curves at other flows, whatever the noise.
     * This relative error stands for them, and was set by simulation.
     */
    private static final double UNRESOLVED = 0.07;

    /** Curves whose log-likelihood is this far below the best's are left out. */
    private static final double NEGLIGIBLE = 12;

    /** A bolus of less energy than this, in noise variances, could be noise. */
    private static final double DETECTABLE = 16;

    private static final double NEAR_DELAY_LIMIT = 0.25;
    private static final double NEAR_MTT_LIMIT = 1.15;

    private final TransitDictionary dictionary;
    private final double[] samples;
    private final double earliest;
    private final double latest;
    private final Vector lags;

    Posterior(TransitDictionary dictionary, Vector times, double earliest, double latest) {
      super(dictionary.curves);
      this.dictionary = dictionary;
      this.samples = new double[times.size()];
      this.earliest = earliest;
      this.latest = latest;
      double step = (times.get(times.size() - 1) - times.get(0)) / (times.size() - 1);
      int first = (int) Math.min(Math.floor(earliest / step), 0);
      lags =
          Vector.adopt(
              IntStream.range(first, times.size()).mapToDouble(i -> i * step).toArray(),
              times.unit());
    }

    @Override
    void load(Curve data, double[] target) {
      data.data().copyTo(samples);
      Vectors.multiply(dictionary.basis, samples, target);
    }

    @Override
    void remark(Outputs out) {
      // The curves are used at their own times.
    }

    @Override
    void finish(Inputs in, double[] matches, Outputs out) {
      double best = matches[Vectors.peak(matches)];
      if (!(best > 0)) {
        out.flag(Status.NO_BOLUS);
        return;
      }
      in.get(DATA).data().copyTo(samples);
      double explained = best * best;
      double noise =
          Math.max(Vectors.dot(samples, samples) - explained, 0) / (samples.length - UNKNOWNS);
      double variance = noise + COARSENESS * COARSENESS * explained;
      double least = Math.sqrt(Math.max(explained - 2 * NEGLIGIBLE * variance, 0));
      double scale = 1 / (2 * variance);
      double total = 0;
      double length = 0;
      double logFlow = 0;
      double logMtt = 0;
      double logFlowSquares = 0;
      double[] fitted = new double[out.wants(CURVE) ? dictionary.basis.length : 0];
      double logCtth = 0;
      double delay = 0;
      for (int j = 0; j < matches.length; j++) {
        double match = matches[j];
        if (match > least) {
          TransitDictionary.Entry entry = dictionary.entries[j];
          double weight = entry.prior() * likelihood((explained - match * match) * scale);
          total += weight;
          length += weight * match;
          logFlow += weight * entry.logFlow();
          logMtt += weight * entry.logMtt();
          logCtth += weight * entry.logCtth();
          delay += weight * entry.delay();
          logFlowSquares += weight * entry.logFlow() * entry.logFlow();
          for (int k = 0; k < fitted.length; k++) {
            fitted[k] += weight * match * dictionary.curves[j][k];
          }
        }
      }
      if (explained < DETECTABLE * noise) {
        out.flag(Status.NOT_IDENTIFIABLE);
      }
      double flow = length / total * Math.exp(logFlow / total);
      // The curves that fit differ in their flow, and the noise also blurs the scale of each.
      double amongCurves = Math.max(logFlowSquares / total - Math.pow(logFlow / total, 2), 0);
      out.set(
          CBF_SD, flow * Math.sqrt(amongCurves + variance / explained + UNRESOLVED * UNRESOLVED));
      if (fitted.length > 0) {
        out.set(CURVE, overFrames(fitted, 1 / total), in.grid(DATA));
      }
      report(flow, Math.exp(logMtt / total), Math.exp(logCtth / total), delay / total, out);
    }

    private double[] overFrames(double[] coordinates, double factor) {
      double[] curve = new double[samples.length];
      for (int k = 0; k < coordinates.length; k++) {
        LaneArithmetic.setScaled(
            curve, 1, curve, factor * coordinates[k], dictionary.basis[k], curve.length);
      }
      return curve;
    }

    /**
     * (1 + x / 32)^-32: exp(-x) with the tails that an estimated variance gives it, and cheaper.
     */
    private static double likelihood(double x) {
      double power = 1 + x / 32;
      for (int squarings = 0; squarings < 5; squarings++) {
        power *= power;
      }
      return 1 / power;
    }

    private void report(double flow, double mtt, double ctth, double delay, Outputs out) {
      if (mtt < TransitDictionary.SHORTEST_MTT * NEAR_MTT_LIMIT
          || mtt > TransitDictionary.LONGEST_MTT / NEAR_MTT_LIMIT
          || (earliest < latest && Math.min(delay - earliest, latest - delay) < NEAR_DELAY_LIMIT)) {
        out.flag(Status.ON_BOUND);
      }
      out.set(CBF, flow);
      out.set(CBV, flow * mtt);
      out.set(MTT, mtt);
      out.set(CTTH, ctth);
      out.set(DELAY, delay);
      if (out.wants(Deconvolution.RESPONSE)) {
        TransitTimes.Gamma transit = new TransitTimes.Gamma(mtt * mtt / (ctth * ctth));
        double[] response = new double[lags.size()];
        Arrays.setAll(
            response,
            i -> lags.get(i) < delay ? 0 : flow * transit.residue((lags.get(i) - delay) / mtt));
        out.set(Deconvolution.RESPONSE, response, lags);
      }
    }
  }
}

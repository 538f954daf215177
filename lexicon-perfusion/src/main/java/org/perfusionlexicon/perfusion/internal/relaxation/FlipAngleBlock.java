package org.perfusionlexicon.perfusion.internal.relaxation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.perfusion.internal.inversion.Inversions;
import org.perfusionlexicon.perfusion.internal.inversion.SignalScreen;

/** Fits a block's voxels over their flip angles with a {@link FlipAngleProfile}. */
final class FlipAngleBlock {
  private static final List<String> PLAIN_FIT =
      List.of(Inversions.OPTIMIZATION, "G.OP1.001", "G.OP2.001", "M.SM2.002");

  /** A value at any of these ports makes it another problem, which the optimizer must solve. */
  private static final Set<String> CONSTRAINTS =
      Set.of("weights", "initial", "static", "shift", "S0", "R1", "flip");

  private static final In<Samples> TR = In.samples("TR", Q.REPETITION_TIME);
  private static final In<Samples> B1 = In.samples("B1", Q.OTHER_SIGNAL);
  private static final Memo<Samples> TIMES = Memo.shared(in -> in.get(TR));
  private static final Memo<Optional<Samples>> TRANSMIT = Memo.shared(in -> in.find(B1));

  private final double[] flips;
  private final double[] times;
  private final double[] transmit;

  private FlipAngleBlock(double[] flips, double[] times, double[] transmit) {
    this.flips = flips;
    this.times = times;
    this.transmit = transmit;
  }

  /** Prepares the fits, if an inversion is plain least squares for S0 and R1 at these angles. */
  static Optional<FlipAngleBlock> of(Block inversion, double[] flips) {
    Block level = inversion;
    for (String code : PLAIN_FIT) {
      Setup setup = level.in(0).setup();
      Signature signature = setup.signature();
      if (!signature.code().equals(code)
          || (setup.process() instanceof Optimizer && isBounded(setup))
          || signature.inputs().stream()
              .anyMatch(port -> CONSTRAINTS.contains(port.name()) && setup.isBound(port))) {
        return Optional.empty();
      }
      List<MethodPort<?>> methods = signature.methods();
      level = methods.isEmpty() ? level : level.method(methods.get(methods.size() - 1));
    }
    Block model = level;
    double[] times = model.common(TIMES).map(Samples::toArray).orElse(new double[0]);
    Optional<double[][]> transmit =
        model.common(TRANSMIT).flatMap(common -> common).orElse(null) instanceof Scalar shared
            ? Optional.of(new double[][] {Lanes.filled(shared.value(), model.size())})
            : model.rows(B1);
    return transmit
        .filter(rows -> rows.length == 1 && (times.length == 1 || times.length == flips.length))
        .map(rows -> new FlipAngleBlock(flips, times, rows[0]));
  }

  /** Tells whether the optimizer's bounds shut out any result that would be reported. */
  private static boolean isBounded(Setup optimizer) {
    double none = Double.POSITIVE_INFINITY;
    return !(bound(optimizer, FitPorts.LOWER, "S0", 0) <= 0
        && bound(optimizer, FitPorts.LOWER, "R1", 0) <= NativeR1.SLOWEST
        && bound(optimizer, FitPorts.UPPER, "S0", none) == none
        && bound(optimizer, FitPorts.UPPER, "R1", none) >= NativeR1.FASTEST);
  }

  private static double bound(Setup optimizer, In<Parameters> side, String name, double absent) {
    return optimizer
        .literal(side)
        .map(bounds -> bounds.find(name).map(Scalar::value).orElse(absent))
        .orElse(optimizer.isBound(side) ? Double.NaN : absent);
  }

  /** Sets the results. The process runs each voxel that is suspect, or whose steps do not rest. */
  void run(Process process, Block block, double[][] signal) {
    int count = block.size();
    double[][] results = Lanes.rows(4, count);
    SignalScreen.markSuspects(signal, true, results[0], count);
    for (FlipAngleProfile.Fit fit :
        new FlipAngleProfile(flips, times, signal).fit(transmit, count)) {
      if (fit.rests && !Double.isNaN(results[0][fit.voxel])) {
        report(fit, block, results);
      } else {
        process.run(block.in(fit.voxel), block.out(fit.voxel));
      }
    }
    block.set(NativeR1.R10, results[0]);
    block.set(NativeR1.T1, results[1]);
    block.set(MeasuredNativeR1.S0, results[2]);
    block.set(MeasuredNativeR1.SCATTER, results[3]);
    block.set(MeasuredNativeR1.DF, Lanes.filled(signal.length - 2, count));
  }

  private void report(FlipAngleProfile.Fit fit, Block block, double[][] results) {
    int voxel = fit.voxel;
    double rate = fit.rate;
    if (rate <= NativeR1.SLOWEST || rate >= NativeR1.FASTEST) {
      block.flag(voxel, Status.BEYOND_MODEL);
      return;
    }
    int df = flips.length - 2;
    double scatter = df > 0 ? Math.sqrt(fit.squares / df) : Double.NaN;
    double deviation = scatter * Math.sqrt(fit.unitVariance);
    // An error wider than all possible rates comes first, as it does from the optimizer.
    if (deviation > NativeR1.FASTEST) {
      block.flag(voxel, Status.NOT_IDENTIFIABLE);
    }
    if (!NativeR1.isPlausible(rate)) {
      block.flag(voxel, Status.IMPLAUSIBLE);
    }
    if (deviation > MeasuredNativeR1.DOUBTFUL * rate) {
      block.flag(voxel, Status.NOT_IDENTIFIABLE);
    }
    results[0][voxel] = rate;
    results[1][voxel] = 1 / rate;
    results[2][voxel] = fit.scale;
    results[3][voxel] = scatter;
  }
}

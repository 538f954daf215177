package org.perfusionlexicon.models.internal.kinetic.declared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.models.internal.kinetic.convolution.BlockConvolution;
import org.perfusionlexicon.models.internal.kinetic.convolution.BlockExponentials;
import org.perfusionlexicon.models.internal.kinetic.convolution.ConvolutionSchedule;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.BlockFunction;
import org.perfusionlexicon.support.NormalEquations;
import org.perfusionlexicon.support.PiecewiseSmooth;

/** The curve of a model's stated terms, for one voxel or for a block in rows. */
public final class DeclaredFunction implements ModelFunction, BlockFunction, PiecewiseSmooth {
  /** The voxel's volume, and rounding. */
  private static final double WHOLE = 1 + 1e-12;

  private final Terms terms;
  private final List<GroupConvolver> groups = new ArrayList<>();
  private final int delay;
  private final boolean hasShapes;
  private final int[] volumes;
  private final DeclaredStarts starts;
  private final RowPool pool = new RowPool();
  private boolean byDelay;
  private @Nullable ConvolutionSchedule schedule;

  /** Takes the terms, and the way to each input on the times that are wanted. */
  public DeclaredFunction(Terms terms, Function<In<Curve>, InputCurve> inputs, Setup setup) {
    this.terms = terms;
    List<In<?>> ports = terms.parameters;
    delay = ports.stream().map(In::name).toList().indexOf(Kinetics.DELAY.name());
    terms
        .groups()
        .forEach(
            group ->
                groups.add(new GroupConvolver(terms, group, inputs.apply(group.input()), delay)));
    if (groups.isEmpty()) {
      throw new IllegalStateException(setup.signature().code() + " states no term of its response");
    }
    hasShapes = terms.groups().stream().anyMatch(group -> !group.shapes().isEmpty());
    // A second volume of one compartment is another tissue's, such as a reference's.
    Set<String> compartments = new HashSet<>();
    volumes =
        IntStream.range(0, ports.size())
            .filter(
                j ->
                    ports.get(j).quantity().matches(Q.VOLUME_FRACTION)
                        && compartments.add(ports.get(j).quantity().compartment()))
            .toArray();
    starts =
        new DeclaredStarts(
            this,
            terms,
            groups,
            delay,
            setup.literal(Kinetics.DELAY).map(Scalar::value).orElse(Double.NaN));
  }

  @Override
  public void evaluate(double[] parameters, double[] values) {
    terms.evaluate(parameters);
    Arrays.fill(values, 0);
    for (GroupConvolver group : groups) {
      group.add(parameters, values);
    }
  }

  @Override
  public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
    if (hasShapes) {
      return false;
    }
    int[] wanted = new int[jacobian.length];
    int count = 0;
    for (int j = 0; j < jacobian.length; j++) {
      if (jacobian[j].length > 0) {
        wanted[count++] = j;
        Arrays.fill(jacobian[j], 0);
      }
    }
    wanted = Arrays.copyOf(wanted, count);
    byDelay = jacobian[delay].length > 0;
    terms.differentiate(parameters, wanted);
    Arrays.fill(values, 0);
    for (GroupConvolver group : groups) {
      group.add(parameters, wanted, values, jacobian);
    }
    return true;
  }

  @Override
  public int corner(double[] halfJump) {
    return byDelay && groups.stream().anyMatch(group -> group.corner(halfJump)) ? delay : -1;
  }

  @Override
  public List<double[]> starts(double[] data, double[] known) {
    return starts.ofCurve(data, known);
  }

  @Override
  public List<double[][]> starts(double[][] data, int count, double[] known) {
    return starts.ofBlock(data, count, known);
  }

  @Override
  public boolean startsAtMinima(double[] known) {
    return !Double.isNaN(known[delay]) && starts.canReduce(known);
  }

  /** The kernel in rows takes one input, and an exponential with at most one other term. */
  @Override
  public Optional<NormalEquations> linearize(
      double[][] free, double[][] data, double[] roots, int count, double[] known) {
    GroupConvolver group = groups.get(0);
    boolean hasImpulse = group.impulses.length > 0;
    int exponentials = group.exponentials.length;
    if (groups.size() > 1 || exponentials == 0 || exponentials + (hasImpulse ? 1 : 0) > 2) {
      return Optional.empty();
    }
    int[] open = DeclaredStarts.open(known);
    Exponentials response = new Exponentials(open.length, exponentials, 0);
    BlockExponentials responses = new BlockExponentials(response, hasImpulse, pool.renew(count));
    double[] parameters = known.clone();
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < open.length; j++) {
        parameters[open[j]] = free[j][i];
      }
      terms.differentiate(parameters, open);
      group.fill(response, open);
      responses.put(i, response);
    }
    if (schedule == null || schedule.delay != group.delay(parameters)) {
      schedule = new ConvolutionSchedule(group.input, group.delay(parameters));
    }
    return schedule.suitsBlocks()
        ? Optional.of(
            BlockConvolution.linearize(
                schedule, responses, IntStream.range(0, open.length).toArray(), data, roots, pool))
        : Optional.empty();
  }

  @Override
  public Status judge(double[] parameters) {
    double sum = 0;
    for (int j : volumes) {
      sum += parameters[j];
    }
    return sum > WHOLE ? Status.VOLUMES_OVER_ONE : Status.OK;
  }

  @Override
  public void judge(double[][] parameters, int count, ObjIntConsumer<Status> doubts) {
    double[] own = new double[parameters.length];
    for (int voxel = 0; voxel < count; voxel++) {
      Lanes.take(parameters, voxel, own);
      if (judge(own) != Status.OK) {
        doubts.accept(Status.VOLUMES_OVER_ONE, voxel);
      }
    }
  }
}

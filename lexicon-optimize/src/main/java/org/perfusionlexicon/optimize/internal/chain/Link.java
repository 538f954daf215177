package org.perfusionlexicon.optimize.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.LaneProducts;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.ChainSetup;
import org.perfusionlexicon.support.Flagging;
import org.perfusionlexicon.support.PiecewiseSmooth;
import org.perfusionlexicon.support.PointwiseFunction;

/**
 * One model of a chain, as a function of the whole fit's unknowns. It first computes the models at
 * its ports, and takes its derivatives from theirs by the chain rule. One thread uses it.
 */
final class Link {
  /** A curve that a model convolves is sampled at this step, in seconds, unless it is very long. */
  private static final double FINE_STEP = 0.1;

  private static final int MOST_FINE_POINTS = 5000;

  /** A model at a port. Its slot is the index of that parameter, or -1 if the port is a setting. */
  record Feed(In<?> port, int slot, Link model) {}

  final List<In<Scalar>> ports;

  /** For each parameter, the index of the unknown that it stands for, or -1. */
  final int[] unknownOf;

  /** The parameters at the last evaluation. */
  final double[] parameters;

  final List<Feed> feeds = new ArrayList<>();

  /** The prediction at the last evaluation. */
  final double[] values;

  /** The derivatives by each unknown; a row is empty if the prediction does not depend on it. */
  final double[][] gradient;

  private final Vector grid;
  private final int[] fixed;
  private final double[][] byParameter;
  private final double[] innerJump;
  private final boolean hasModelledSetting;
  private Method<Model> model;
  private @Nullable ModelFunction function;

  Link(Method<Model> model, Vector grid, List<String> unknowns) {
    this.model = model;
    this.grid = grid;
    Setup setup = model.inputs().setup();
    ports = setup.signature().parameters().stream().map(port -> port.as(Scalar.class)).toList();
    List<String> names = ports.stream().map(In::name).toList();
    unknownOf =
        ports.stream()
            .mapToInt(
                port -> setup.isFree(port) ? unknowns.indexOf(Unknowns.nameOf(port, setup)) : -1)
            .toArray();
    fixed =
        IntStream.range(0, ports.size())
            .filter(j -> unknownOf[j] < 0 && !ChainSetup.holdsModel(setup, ports.get(j)))
            .toArray();
    parameters = new double[ports.size()];
    values = new double[grid.size()];
    innerJump = new double[grid.size()];
    gradient = new double[unknowns.size()][0];
    byParameter = new double[ports.size()][grid.size()];
    Arrays.stream(fixed).forEach(j -> byParameter[j] = new double[0]);
    Arrays.stream(unknownOf)
        .filter(k -> k >= 0)
        .forEach(k -> gradient[k] = new double[grid.size()]);
    for (In<?> port : ChainSetup.chainedPorts(setup)) {
      Link inner =
          new Link(
              model.inputs().method(modelAt(port)),
              port.type() == Curve.class ? fineGrid(port, grid) : grid,
              unknowns);
      feeds.add(new Feed(port, names.indexOf(port.name()), inner));
      Arrays.setAll(
          gradient, k -> inner.gradient[k].length > 0 ? new double[grid.size()] : gradient[k]);
    }
    hasModelledSetting = feeds.stream().anyMatch(feed -> feed.slot() < 0);
    function = hasModelledSetting ? null : prepare(model);
  }

  /** The method port through which the model at a value port is reached. */
  static MethodPort<Model> modelAt(In<?> port) {
    return MethodPort.of(port.name(), Model.class, "M");
  }

  /** Even times to the end of the data. Those of an impulse response are lags, for any delay. */
  private static Vector fineGrid(In<?> port, Vector data) {
    boolean isResponse = port.quantity().matches(Q.IMPULSE_RESPONSE);
    double first = Math.min(0, data.get(0));
    double span =
        data.get(data.size() - 1) - first - (isResponse ? Kinetics.DELAY.bounds().lower() : 0);
    int steps = (int) Math.min(Math.ceil(span / FINE_STEP), MOST_FINE_POINTS);
    double[] times = new double[steps + 1];
    Arrays.setAll(times, i -> (isResponse ? 0 : first) + i * span / steps);
    return Vector.adopt(times, Unit.SECOND);
  }

  private ModelFunction prepare(Method<Model> method) {
    ModelFunction own = method.process().function(method.inputs(), grid);
    return own instanceof PointwiseFunction || feeds.stream().allMatch(feed -> feed.slot() < 0)
        ? own
        : new SampleBySample(own, method.inputs().setup().signature(), grid.size());
  }

  /** Reads one voxel's fixed parameters, here and in the models beneath. */
  void load(Method<Model> voxel) {
    model = voxel;
    for (int j : fixed) {
      parameters[j] = voxel.inputs().number(ports.get(j));
    }
    for (Feed feed : feeds) {
      feed.model().load(voxel.inputs().method(modelAt(feed.port())));
    }
  }

  /** Sets the parameters and all that the models beneath give, and returns the model's function. */
  ModelFunction at(double[] unknowns) {
    for (Feed feed : feeds) {
      feed.model().evaluate(unknowns);
    }
    return withFeeds(unknowns);
  }

  private void take(double[] unknowns) {
    for (int j = 0; j < unknownOf.length; j++) {
      parameters[j] = unknownOf[j] < 0 ? parameters[j] : unknowns[unknownOf[j]];
    }
  }

  private ModelFunction withFeeds(double[] unknowns) {
    take(unknowns);
    if (hasModelledSetting) {
      function = prepareAfresh();
    }
    ModelFunction ready = Objects.requireNonNull(function);
    for (Feed feed : feeds) {
      if (feed.slot() >= 0 && ready instanceof PointwiseFunction pointwise) {
        parameters[feed.slot()] = feed.model().values[0];
        pointwise.vary(feed.slot(), feed.model().values);
      }
    }
    return ready;
  }

  /** A model reads its settings as it is prepared, so each new curve needs a new function. */
  private ModelFunction prepareAfresh() {
    Method<Model> method = model;
    for (Feed feed : feeds) {
      if (feed.slot() < 0) {
        Link inner = feed.model();
        Unit unit = model.inputs().setup().unit(feed.port());
        method =
            method.with(
                feed.port().name(),
                new Curve(Vector.adopt(inner.values.clone(), unit), inner.grid));
      }
    }
    try {
      return prepare(method);
    } catch (InputException refused) {
      if (function == null) {
        throw refused;
      }
      // The settings have served before, so the fault lies with this step of the search.
      return (any, result) -> Arrays.fill(result, Double.NaN);
    }
  }

  /** Fills {@link #values}. */
  void evaluate(double[] unknowns) {
    at(unknowns).evaluate(parameters, values);
  }

  /** Fills {@link #values} and {@link #gradient}; false if any model has no derivatives. */
  boolean differentiate(double[] unknowns) {
    for (Feed feed : feeds) {
      if (feed.slot() < 0 || !feed.model().differentiate(unknowns)) {
        return false;
      }
    }
    if (!withFeeds(unknowns).differentiate(parameters, values, byParameter)) {
      return false;
    }
    for (double[] row : gradient) {
      Arrays.fill(row, 0);
    }
    for (int j = 0; j < unknownOf.length; j++) {
      if (unknownOf[j] >= 0) {
        Vectors.add(1, byParameter[j], gradient[unknownOf[j]]);
      }
    }
    for (Feed feed : feeds) {
      for (int k = 0; k < gradient.length; k++) {
        addProducts(feed.model().gradient[k], byParameter[feed.slot()], gradient[k]);
      }
    }
    return true;
  }

  private static void addProducts(double[] inner, double[] outer, double[] sum) {
    LaneProducts.add(sum, inner, outer, inner.length);
  }

  /** As {@link PiecewiseSmooth#corner}, for the point that was last differentiated. */
  int corner(double[] halfJump) {
    int own = function instanceof PiecewiseSmooth cornered ? cornered.corner(halfJump) : -1;
    if (own >= 0) {
      return unknownOf[own];
    }
    int unknown = -1;
    for (Feed feed : feeds) {
      int found = feed.slot() < 0 ? -1 : feed.model().corner(innerJump);
      if (found >= 0 && (unknown < 0 || found == unknown)) {
        if (unknown < 0) {
          Arrays.fill(halfJump, 0);
        }
        unknown = found;
        addProducts(innerJump, byParameter[feed.slot()], halfJump);
      }
    }
    return unknown;
  }

  /** The first warning of any model about these unknowns. */
  Status judge(double[] unknowns) {
    Status status = Status.OK;
    for (Feed feed : feeds) {
      status = status.and(feed.model().judge(unknowns));
    }
    take(unknowns);
    return function == null ? status : status.and(function.judge(parameters));
  }

  /** Adds the flags of every model about these unknowns. */
  void addFlags(double[] unknowns, List<Flag> flags) {
    feeds.forEach(feed -> feed.model().addFlags(unknowns, flags));
    if (function instanceof Flagging flagging) {
      take(unknowns);
      flags.addAll(flagging.flags(parameters));
    }
  }
}

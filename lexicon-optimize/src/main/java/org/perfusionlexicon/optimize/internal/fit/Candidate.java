package org.perfusionlexicon.optimize.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.optimize.internal.chain.Unknowns;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/**
 * One of the fits among which a model is selected, with the label of its model and the names of its
 * parameters.
 */
record Candidate(
    MethodPort<Process> port, Signature signature, Text label, List<String> parameters) {
  /** The candidates that are bound. Two of the same model are told apart by their ports. */
  static List<Candidate> all(Setup setup, MethodPort<Process> list) {
    List<MethodPort<Process>> bound = list.items(setup);
    if (bound.isEmpty()) {
      throw new Refusal(
          Problem.Rule.MISSING_INPUT,
          list.name(),
          "there is no fit to choose from. Give '" + list.name() + "' a list of G.MI1 methods.");
    }
    List<String> labels =
        bound.stream().map(port -> modelName(setup.method(port)).orElse(port.name())).toList();
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < bound.size(); i++) {
      Signature signature = setup.method(bound.get(i)).signature();
      for (Out<?> needed : List.of(FitPorts.PARAMETERS, FitPorts.AIC, FitPorts.DF)) {
        if (output(signature, needed).isEmpty()) {
          throw new InputException(
              "'"
                  + bound.get(i).name()
                  + "' is "
                  + signature.code()
                  + ", which gives no '"
                  + needed.name()
                  + "' to compare. Use a fit, such as G.MI1.002.");
        }
      }
      String label =
          labels.get(i)
              + (Collections.frequency(labels, labels.get(i)) > 1
                  ? " (" + bound.get(i).name() + ")"
                  : "");
      candidates.add(
          new Candidate(
              bound.get(i),
              signature,
              new Text(label),
              output(signature, FitPorts.PARAMETERS).orElseThrow().members().stream()
                  .map(Out::name)
                  .toList()));
    }
    return candidates;
  }

  /**
   * The outputs of a fit that every candidate has, {@code parameters} first, each with the members
   * of all.
   */
  static List<Out<?>> sharedOutputs(List<Candidate> candidates) {
    List<Out<?>> shared = new ArrayList<>();
    for (Out<?> general : FitPorts.OUTPUTS) {
      List<Out<?>> own =
          candidates.stream()
              .flatMap(candidate -> output(candidate.signature, general).stream())
              .toList();
      if (own.size() == candidates.size() && !general.name().equals(FitPorts.HISTORY.name())) {
        shared.add(own.get(0).withMembers(union(own)));
      }
    }
    return shared;
  }

  /**
   * This candidate's covariance in the order of all the candidates' parameters, with NaN for those
   * it lacks.
   */
  Matrix spread(Matrix own, List<Out<Scalar>> all) {
    int size = all.size();
    double[] entries = new double[size * size];
    for (int j = 0; j < size; j++) {
      int row = parameters.indexOf(all.get(j).name());
      for (int k = 0; k < size; k++) {
        int column = parameters.indexOf(all.get(k).name());
        entries[j * size + k] = row < 0 || column < 0 ? Double.NaN : own.get(row, column);
      }
    }
    return Matrix.adopt(size, size, entries, own.unit());
  }

  private static List<Out<Scalar>> union(List<Out<?>> outputs) {
    Map<String, Out<Scalar>> members = new LinkedHashMap<>();
    for (Out<?> output : outputs) {
      for (Out<Scalar> member : output.members()) {
        Out<Scalar> earlier = members.putIfAbsent(member.name(), member);
        if (earlier != null && !earlier.quantity().matches(member.quantity())) {
          throw new InputException(
              "'"
                  + member.name()
                  + "' is "
                  + earlier.quantity()
                  + " in one candidate and "
                  + member.quantity()
                  + " in another, so they cannot share a result. Fit those models in separate"
                  + " steps.");
        }
      }
    }
    return List.copyOf(members.values());
  }

  private static Optional<Out<?>> output(Signature signature, Out<?> like) {
    return signature.outputs().stream().filter(port -> port.name().equals(like.name())).findFirst();
  }

  private static Optional<String> modelName(Setup setup) {
    if (setup.process() instanceof Model) {
      // Candidates that are chains differ in their innermost model.
      Signature model = Unknowns.links(setup).findFirst().orElseThrow().signature();
      String code = model.code();
      return Optional.of(
          Catalogue.find(code)
              .map(Catalogue.Entry::notation)
              .filter(text -> !text.isBlank() && !model.isUnlisted())
              .orElse(code));
    }
    return setup.signature().methods().stream()
        .filter(setup::isBound)
        .flatMap(port -> modelName(setup.method(port)).stream())
        .findFirst();
  }
}

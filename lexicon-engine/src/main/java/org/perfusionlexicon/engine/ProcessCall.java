package org.perfusionlexicon.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Binder;
import org.perfusionlexicon.engine.bind.Call;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.OutputLayout;
import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.bind.Scope;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.BlockOutputs;
import org.perfusionlexicon.engine.block.BlockStatus;
import org.perfusionlexicon.engine.block.BlockValues;
import org.perfusionlexicon.engine.block.Remarks;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.engine.block.VoxelOutputs;
import org.perfusionlexicon.support.Problem;

/**
 * One process run on values, with no pipeline: {@code ProcessCall.of("G.US1.001").with("data", "[1,
 * 2] mM").run()}. The tests of the process modules are written with it.
 */
public record ProcessCall(Registry registry, Call call) {
  /** A call of a process, or of the code of one on the class path, with no arguments yet. */
  public static ProcessCall of(Object process) {
    return new ProcessCall(Installed.REGISTRY, Call.of(process));
  }

  /** With one more argument, in place of any of that key. A method may be another such call. */
  public ProcessCall with(String key, Object value) {
    return new ProcessCall(
        registry, call.with(key, value instanceof ProcessCall method ? method.call : value));
  }

  /** Binds it, or throws every error at once. */
  public Node bind() {
    List<Problem> problems = new ArrayList<>();
    Optional<Node> node = new Binder(registry, Scope.EMPTY, problems::add).bind(call);
    if (!problems.isEmpty()) {
      throw new InputException(
          problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    }
    return node.orElseThrow();
  }

  /** Runs it once. */
  public Results run() {
    return run(new Remarks());
  }

  /** Runs it once, keeping its warnings and notes. */
  public Results run(Remarks remarks) {
    Node node = bind();
    VoxelOutputs out = new VoxelOutputs(node.layout(), remarks);
    node.process().run(new ThreadContext(remarks).inputs(node), out);
    return out.finish();
  }

  /**
   * Runs it as a block, with one port taking each of the values in turn.
   *
   * @param wanted the quantities of the outputs that are wanted; with none, all are
   */
  public List<Results> runBlock(String port, List<? extends Samples> values, Quantity... wanted) {
    Samples first = values.get(0);
    Unit gridUnit = first instanceof Curve curve ? curve.grid().unit() : Unit.UNSTATED;
    Wire wire = new Wire(port, 0, -1, Q.DATA, first.getClass(), first.unit(), gridUnit, null);
    Node node = new ProcessCall(registry, replacing(call, port.split("\\.", -1), 0, wire)).bind();
    Remarks remarks = new Remarks();
    ThreadContext thread = new ThreadContext(remarks);
    thread.use(
        new Value[] {first}, new BlockValues[] {BlockValues.of(values.toArray(Value[]::new))});
    BlockStatus status = new BlockStatus(values.size());
    OutputLayout layout = wanted.length == 0 ? node.layout() : node.layout().wanting(wanted);
    BlockOutputs block = new BlockOutputs(layout, remarks, status, new BitSet());
    block.run(thread, node);
    List<VoxelOutputs> out =
        values.stream().map(value -> new VoxelOutputs(layout, remarks)).toList();
    for (int index = 0; index < layout.size(); index++) {
      BlockValues column = block.column(index);
      for (int i = 0; layout.isWanted(index) && i < status.size(); i++) {
        out.get(i).put(index, column.get(i));
      }
    }
    for (int i = 0; i < status.size(); i++) {
      status.flags().decode(status.flags().bits(i)).stream()
          .sorted(Comparator.comparing(isNot(status.get(i))))
          .forEach(out.get(i)::raise);
    }
    return out.stream().<Results>map(VoxelOutputs::finish).toList();
  }

  /** The flag that gave a voxel its status must come first, to give it that status again. */
  private static Function<Flag, Boolean> isNot(Status status) {
    return flag -> flag.status() != status;
  }

  private static Call replacing(Call call, String[] path, int depth, Wire wire) {
    if (depth == path.length - 1) {
      return call.with(path[depth], wire);
    }
    Object inner =
        call.arguments().stream()
            .filter(argument -> argument.key().equals(path[depth]))
            .findFirst()
            .orElseThrow()
            .value();
    return call.with(
        path[depth],
        replacing(inner instanceof Call method ? method : Call.of(inner), path, depth + 1, wire));
  }

  private static final class Installed {
    static final Registry REGISTRY = Registry.of(ProcessInjectors.installed());
  }
}

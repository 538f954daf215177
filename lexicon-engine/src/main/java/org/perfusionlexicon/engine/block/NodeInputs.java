package org.perfusionlexicon.engine.block;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.MemoCell;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.PortIndex;
import org.perfusionlexicon.engine.bind.Wire;

/** Holds one thread's view of one node: where each port reads from, and the memos it has met. */
final class NodeInputs {
  /**
   * What a port reads: a known value, a wire or a method, unless a value is handed down under the
   * name.
   */
  record PortSource(
      String name, @Nullable Value known, @Nullable Wire wire, @Nullable NodeInputs method) {}

  private record Kept(Memo<?> memo, MemoCell cell, @Nullable Kept earlier) {}

  final ThreadContext thread;
  final Node node;
  private final PortIndex names;
  private final PortSource[] sources;
  private @Nullable Kept memos;

  NodeInputs(ThreadContext thread, Node node) {
    this.thread = thread;
    this.node = node;
    List<Port> bound =
        node.signature().ports().stream()
            .filter(port -> !(port instanceof Out) && node.source(port) != null)
            .toList();
    names = new PortIndex(bound.stream().map(Port::name).toList());
    sources =
        bound.stream()
            .map(port -> source(thread, port.name(), node.source(port)))
            .toArray(PortSource[]::new);
  }

  private static PortSource source(
      ThreadContext thread, String port, Binding.@Nullable Source bound) {
    Wire wire = bound instanceof Binding.Wired wired ? wired.wire() : null;
    return new PortSource(
        bound instanceof Binding.Handed from
            ? from.name()
            : bound instanceof Binding.Free free && !free.name().isEmpty() ? free.name() : port,
        bound instanceof Binding.Constant constant
            ? constant.value()
            : wire == null ? null : thread.literal(wire),
        wire,
        bound instanceof Binding.Nested nested ? thread.ports(nested.node()) : null);
  }

  /** The source of a port; none if it is unbound. */
  @Nullable PortSource source(String port) {
    int index = names.indexOf(port);
    return index < 0 ? null : sources[index];
  }

  /** Where the ports of a bound method read from. */
  NodeInputs method(MethodPort<?> port) {
    PortSource source = source(port.name());
    NodeInputs inner = source == null ? null : source.method();
    if (inner == null) {
      throw new IllegalStateException(
          node.signature().code() + " has no method at '" + port.name() + "'");
    }
    return inner;
  }

  @SuppressWarnings("ReferenceEquality") // A memo is its identity.
  MemoCell cell(Memo<?> memo) {
    for (Kept next = memos; next != null; next = next.earlier()) {
      if (next.memo() == memo) {
        return next.cell();
      }
    }
    MemoCell cell =
        memo.isShared() && thread.sharesMemos() ? node.sharedCell(memo) : new MemoCell();
    memos = new Kept(memo, cell, memos);
    return cell;
  }
}

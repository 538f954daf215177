package org.perfusionlexicon.api.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.value.Value;

/** One thread's view of one node: where each port reads from, and the memos it has met. */
final class Station {
  /**
   * What a port reads: a known value, a wire or a method, unless a value is handed down under the
   * name.
   */
  record Feed(String name, @Nullable Value known, @Nullable Wire wire, @Nullable Station method) {}

  private record Kept(Memo<?> memo, MemoCell cell, @Nullable Kept earlier) {}

  final Worker worker;
  final Node node;
  private final Names names;
  private final Feed[] feeds;
  private @Nullable Kept memos;

  Station(Worker worker, Node node) {
    this.worker = worker;
    this.node = node;
    List<Port> bound =
        node.signature().ports().stream()
            .filter(port -> !(port instanceof Out) && node.source(port) != null)
            .toList();
    names = new Names(bound.stream().map(Port::name).toList());
    feeds =
        bound.stream()
            .map(port -> feed(worker, port.name(), node.source(port)))
            .toArray(Feed[]::new);
  }

  private static Feed feed(Worker worker, String port, Binding.@Nullable Source source) {
    Wire wire = source instanceof Binding.Wired wired ? wired.wire() : null;
    return new Feed(
        source instanceof Binding.Handed from ? from.name() : port,
        source instanceof Binding.Constant constant
            ? constant.value()
            : wire == null ? null : wire.literal(),
        wire,
        source instanceof Binding.Nested nested ? worker.station(nested.node()) : null);
  }

  /** The feed of a port; none if it is unbound. */
  @Nullable Feed feed(String port) {
    int index = names.indexOf(port);
    return index < 0 ? null : feeds[index];
  }

  /** The station of a bound method. */
  Station method(MethodPort<?> port) {
    Feed feed = feed(port.name());
    Station inner = feed == null ? null : feed.method();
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
    MemoCell cell = memo.isShared() ? node.sharedCell(memo) : new MemoCell();
    memos = new Kept(memo, cell, memos);
    return cell;
  }
}

package org.perfusionlexicon.api;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a process without running it. Checking, {@code show}, the reference, the
 * schema, the audit and the methods text derive from this. Each method that sets something returns
 * a changed copy.
 */
public final class Signature {
  private enum Remark {
    NAME,
    DESCRIPTION,
    REFERENCE,
    DEPARTURE,
    MANUAL
  }

  private final String code;
  private final List<Port> ports;
  private final Map<Remark, String> remarks;

  // The engine asks for these in every block. Threads that race to make one make the same list.
  private @Nullable List<In<?>> inputs;
  private @Nullable List<In<?>> parameters;
  private @Nullable List<MethodPort<?>> methods;
  private @Nullable List<Out<?>> outputs;

  private Signature(String code, List<Port> ports, Map<Remark, String> remarks) {
    this.code = code;
    this.ports = List.copyOf(ports);
    this.remarks = remarks;
  }

  /**
   * A code, listed or {@code <group>.999/<name>}, and its ports. The first output is the main one.
   */
  public static Signature of(String code, Port... ports) {
    return new Signature(code, List.of(ports), Map.of());
  }

  /**
   * With more ports. One that has the name and direction of a port already here takes its place.
   */
  public Signature with(Port... more) {
    return with(List.of(more));
  }

  /**
   * With more ports. One that has the name and direction of a port already here takes its place.
   */
  public Signature with(List<? extends Port> more) {
    Map<String, Port> all = new LinkedHashMap<>();
    Stream.concat(ports.stream(), more.stream()).forEach(port -> all.put(key(port), port));
    return new Signature(code, List.copyOf(all.values()), remarks);
  }

  /** Without the port of that name and direction. */
  public Signature without(Port gone) {
    return new Signature(
        code, ports.stream().filter(port -> !key(port).equals(key(gone))).toList(), remarks);
  }

  /** With these outputs in place of all it has. */
  public Signature withOutputs(List<? extends Out<?>> outputs) {
    return new Signature(
            code, ports.stream().filter(port -> !(port instanceof Out)).toList(), remarks)
        .with(outputs);
  }

  /** With the name of a 999 method; a listed code has the lexicon's. */
  public Signature named(String name) {
    return remark(Remark.NAME, name);
  }

  /** With a sentence or two on what it computes, for users. A 999 method must have this. */
  public Signature describedAs(String description) {
    return remark(Remark.DESCRIPTION, description);
  }

  /** With a literature reference. A 999 method must have this. */
  public Signature citing(String reference) {
    return remark(Remark.REFERENCE, reference);
  }

  /** With a sentence or two on where it departs from the printed entry, or fills a gap in it. */
  public Signature departing(String departure) {
    return remark(Remark.DEPARTURE, departure);
  }

  /** Marked as resting on the user's judgement. */
  public Signature manual() {
    return remark(Remark.MANUAL, "manual");
  }

  /** The code. */
  public String code() {
    return code;
  }

  /** The name: its own, or the lexicon's. */
  public String name() {
    return remarks.getOrDefault(
        Remark.NAME, Catalogue.find(code).map(Catalogue.Entry::name).orElse(code));
  }

  /** What it computes; may be empty. */
  public String description() {
    return remarks.getOrDefault(Remark.DESCRIPTION, "");
  }

  /** The literature reference; may be empty. */
  public String reference() {
    return remarks.getOrDefault(Remark.REFERENCE, "");
  }

  /** Where it departs from the printed entry; empty if it does not. */
  public String departure() {
    return remarks.getOrDefault(Remark.DEPARTURE, "");
  }

  /** Whether it rests on the user's judgement. */
  public boolean isManual() {
    return remarks.containsKey(Remark.MANUAL);
  }

  /** Whether it is a 999 method. */
  public boolean isUnlisted() {
    return code.contains(".999");
  }

  /** All ports, in order. */
  public List<Port> ports() {
    return ports;
  }

  /** The value inputs, in order. */
  public List<In<?>> inputs() {
    List<In<?>> found = inputs == null ? portsOf(In.class) : inputs;
    inputs = found;
    return found;
  }

  /** The inputs that are model parameters, in order. */
  public List<In<?>> parameters() {
    List<In<?>> found =
        parameters == null
            ? inputs().stream().filter(port -> port.role() == In.Role.PARAMETER).toList()
            : parameters;
    parameters = found;
    return found;
  }

  /** The method inputs, in order. */
  public List<MethodPort<?>> methods() {
    List<MethodPort<?>> found = methods == null ? portsOf(MethodPort.class) : methods;
    methods = found;
    return found;
  }

  /** The outputs, in order. */
  public List<Out<?>> outputs() {
    List<Out<?>> found = outputs == null ? portsOf(Out.class) : outputs;
    outputs = found;
    return found;
  }

  @SuppressWarnings("unchecked") // The class of a generic port has no type argument.
  private <T extends Port> List<T> portsOf(Class<? super T> kind) {
    List<T> found = new ArrayList<>();
    for (Port port : ports) {
      if (kind.isInstance(port)) {
        found.add((T) port);
      }
    }
    return List.copyOf(found);
  }

  private Signature remark(Remark kind, String text) {
    Map<Remark, String> more = new EnumMap<>(Remark.class);
    more.putAll(remarks);
    more.put(kind, text);
    return new Signature(code, ports, more);
  }

  private static String key(Port port) {
    return (port instanceof Out ? "out " : "in ") + port.name();
  }
}

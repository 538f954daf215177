package org.perfusionlexicon.engine.bind;

import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.support.Place;

/**
 * What a port is bound to, and who chose it.
 *
 * @param from for a supplied binding, the port of the supplying process; else empty
 */
public record Binding(Source source, Origin origin, Place place, String from) {
  /** Who chose a binding. */
  public enum Origin {
    GIVEN,
    DEFAULT,
    WIRED,
    SUPPLIED
  }

  /** Where a port's value comes from. */
  public sealed interface Source {}

  /** A typed value. */
  public record Constant(Value value) implements Source {}

  /** An input or a step's output. */
  public record Wired(Wire wire) implements Source {}

  /** A method; or at a value port of a model, the model that gives the value. */
  public record Nested(Node node) implements Source {}

  /** A value that a process above computes, and hands down under a name. */
  public record Handed(String name, Node owner, Out<?> port) implements Source {}

  /**
   * An unknown of an inversion.
   *
   * @param name the name that "fit as" gave it; else empty
   */
  public record Free(String name) implements Source {
    /** An unknown with its port's name. */
    public Free() {
      this("");
    }

    /** As a pipeline states it. */
    public String written() {
      return name.isEmpty() ? "fit" : "fit as " + name;
    }
  }
}

package org.perfusionlexicon.engine.bind;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.support.Place;

/**
 * A process with arguments, before it is bound. An argument is a {@link Value}, a {@link Wire}, a
 * nested call, or what a user would type: text, a number, a list or a map.
 *
 * @param process a {@link Process}, or its code or notation
 */
public record Call(Object process, Place place, List<Argument> arguments) {
  /** A value for a port, which is addressed by name or Q-code. */
  public record Argument(String key, Object value, Place place, Binding.Origin origin) {
    /** One that the user chose, rather than a default restored from a record. */
    public Argument(String key, Object value, Place place) {
      this(key, value, place, Binding.Origin.GIVEN);
    }
  }

  /** Text that names a file, with where it was written, which is what the name is relative to. */
  public record Located(String text, Place place) {
    @Override
    public String toString() {
      return text;
    }
  }

  /**
   * A map that names no process: ports for the default method at a method port, and else a value.
   */
  public record Open(Supplier<Call> asMethod, Object asValue) {}

  /** In place of a nested call's process: the default method of the port it is bound to. */
  public static final String DEFAULT_METHOD = "";

  /** Copies the list. */
  public Call {
    arguments = List.copyOf(arguments);
  }

  /** A call of a process or of a code, with no arguments yet. */
  public static Call of(Object process) {
    return new Call(process, Place.NONE, List.of());
  }

  /** With one more argument, in place of any of that key. */
  public Call with(String key, Object value) {
    return new Call(
        process,
        place,
        Stream.concat(
                arguments.stream().filter(a -> !a.key().equals(key)),
                Stream.of(new Argument(key, value, place)))
            .toList());
  }
}

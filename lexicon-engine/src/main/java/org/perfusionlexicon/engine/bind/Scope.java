package org.perfusionlexicon.engine.bind;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Value;

/** What a step can reach besides its arguments. */
public interface Scope {
  /** Nothing. */
  Scope EMPTY = new Scope() {};

  /** The values that an unbound port may be wired to by its Q-code. */
  default List<Wire> wires() {
    return List.of();
  }

  /** Reads a file for a port. */
  default Wire file(Call.Located file, In<?> port) {
    throw new InputException("files cannot be read here. Give the value itself.");
  }

  /** Hears of a value that was typed at a mask's port, before it is cut to yes and no. */
  default void typedMask(Value typed, In<?> port) {}

  /** Arguments for any port of their name or Q-code, at any depth, that is otherwise unbound. */
  default List<Call.Argument> loose() {
    return List.of();
  }
}

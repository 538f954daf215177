package org.perfusionlexicon.api;

import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;

/** The outputs of one run of a process. After a failure there are none. */
public interface Results {
  /** How it went. */
  Status status();

  /** Every flag that was raised, in order. Together they make the status. */
  default List<Flag> flags() {
    return status() == Status.OK ? List.of() : List.of(Flag.of(status()));
  }

  /** The output of that name, or else the member of named numbers that has it. */
  Optional<Value> find(String name);

  /** The first output, or else the first member of named numbers, that matches a quantity. */
  Optional<Value> find(Quantity quantity);

  /** The first output. */
  Value main();

  /** The output of that name, which must be there and of that type. */
  default <T extends Value> T get(String name, Class<T> type) {
    return type.cast(
        find(name)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "no output '" + name + "' (" + status().reason() + ")")));
  }

  /** The coherent number of that name, which must be there. */
  default double number(String name) {
    return get(name, Scalar.class).value();
  }
}

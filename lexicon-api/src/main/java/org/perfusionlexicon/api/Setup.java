package org.perfusionlexicon.api;

import java.util.Optional;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;

/** How a process is bound in one use: what can be known before any voxel is read. */
public interface Setup {
  /** The process. */
  Process process();

  /**
   * Gives the specialized signature, with every unit fixed; during specialization, the general one.
   */
  Signature signature();

  /** Whether an input or a method has something bound to it, a default included. */
  boolean isBound(Port port);

  /** Whether something other than its default is bound to a port. */
  boolean isGiven(Port port);

  /** Whether a parameter of a model under inversion is one of the unknowns. */
  boolean isFree(In<?> port);

  /**
   * The value of a port, if it was typed or is one curve from a file, rather than computed or per
   * voxel.
   */
  <T extends Value> Optional<T> literal(In<T> port);

  /** The quantity of what is bound to a port, which may be more specific than the port's. */
  Quantity quantity(In<?> port);

  /** The unit of what is bound to an input, else the unit it expects; or the unit of an output. */
  Unit unit(Port port);

  /** The unit of the grid of the curve that is bound to a port; unstated if none is known. */
  Unit gridUnit(In<?> port);

  /** How a bound method is set up. */
  Setup method(MethodPort<?> port);

  /** For a model under inversion, the data it is solved against. */
  Optional<Target> target();

  /** The data a model is solved against: their quantity, their unit and the unit of their grid. */
  record Target(Quantity quantity, Unit unit, Unit gridUnit) {}
}

package org.perfusionlexicon.api;

import java.util.List;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;

/** An output port. Its values leave in the quantity's unit or, where that varies, in its rule's. */
public final class Out<T extends Value> implements Port {
  private final String name;
  private final Quantity quantity;
  private final Class<T> type;
  private final UnitRule unit;
  private final String description;
  private final List<Out<Scalar>> members;

  private Out(
      String name,
      Quantity quantity,
      Class<T> type,
      UnitRule unit,
      String description,
      List<Out<Scalar>> members) {
    this.name = name;
    this.quantity = quantity;
    this.type = type;
    this.unit = unit;
    this.description = description;
    this.members = members;
  }

  /** An output of any type. */
  public static <T extends Value> Out<T> of(String name, Quantity quantity, Class<T> type) {
    return new Out<>(name, quantity, type, setup -> quantity.unit(), "", List.of());
  }

  /** One number. */
  public static Out<Scalar> scalar(String name, Quantity quantity) {
    return of(name, quantity, Scalar.class);
  }

  /** One number whose unit follows from the inputs. */
  public static Out<Scalar> scalar(String name, Quantity quantity, UnitRule unit) {
    return scalar(name, quantity).withUnit(unit);
  }

  /** Data with their grid, which must be the same for every voxel. */
  public static Out<Curve> curve(String name, Quantity quantity) {
    return of(name, quantity, Curve.class);
  }

  /** A number, a list or a curve, as the inputs are. */
  public static Out<Samples> samples(String name, Quantity quantity) {
    return of(name, quantity, Samples.class);
  }

  /** Named numbers. Each member is addressed as an output is, and becomes a result of its own. */
  public static Out<Parameters> parameters(String name, Quantity quantity) {
    return of(name, quantity, Parameters.class);
  }

  /** In the unit a rule gives. */
  public Out<T> withUnit(UnitRule rule) {
    return new Out<>(name, quantity, type, rule, description, members);
  }

  /** Gives a copy of this port for another quantity, in that quantity's unit if it has one. */
  public Out<T> withQuantity(Quantity other) {
    return new Out<>(
        name,
        other,
        type,
        other.unit().isStated() ? setup -> other.unit() : unit,
        description,
        members);
  }

  /** With a few words for the reference. */
  public Out<T> describedAs(String text) {
    return new Out<>(name, quantity, type, unit, text, members);
  }

  /** For named numbers: the members, in order. */
  public Out<T> withMembers(List<Out<Scalar>> ports) {
    return new Out<>(name, quantity, type, unit, description, List.copyOf(ports));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  /** The Q-code with its compartment. */
  public Quantity quantity() {
    return quantity;
  }

  /** The type of value. */
  public Class<T> type() {
    return type;
  }

  /** The rule for the unit. */
  public UnitRule unitRule() {
    return unit;
  }

  /** The members of named numbers; else empty. */
  public List<Out<Scalar>> members() {
    return members;
  }
}

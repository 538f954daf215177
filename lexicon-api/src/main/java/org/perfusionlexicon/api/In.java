package org.perfusionlexicon.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;

/**
 * An input port. Each method that sets something returns a changed copy. Ports are told apart by
 * name, so a copy reads the same value as its original.
 *
 * <p>A port speaks of one voxel: the executor feeds it from a map or a series. Only {@link #image}
 * and {@link #mask} ports see all voxels, and they make the step a whole-image one.
 */
public final class In<T extends Value> implements Port {
  /** What happens to a port of a model under inversion when nothing is bound to it. */
  public enum Role {
    /** A setting needs a value, as it does outside an inversion. */
    SETTING,
    /**
     * A parameter is an unknown unless it has a default; the value {@code fit} makes it one even
     * then.
     */
    PARAMETER,
    /** An axis takes the grid of the data. */
    AXIS
  }

  /** Coherent limits, ends included, and a typical value between them. */
  public record Range(double lower, double upper, double typical) {
    /** No limits. */
    public static final Range ANY =
        new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
  }

  private static final class Traits {
    String description = "";
    Role role = Role.SETTING;
    Range valid = Range.ANY;
    Range bounds = Range.ANY;
    Quantity grid = Q.DATA_GRID;
    @Nullable Object fallback;
    @Nullable UnitRule unit;
    boolean optional;
    boolean whole;
    boolean missing;
    List<String> aliases = List.of();
    List<String> choices = List.of();
    List<In<Scalar>> members = List.of();
  }

  private final String name;
  private final Quantity quantity;
  private final Class<T> type;
  private final Consumer<Traits> settings;
  private final Traits traits = new Traits();

  private In(String name, Quantity quantity, Class<T> type, Consumer<Traits> settings) {
    this.name = name;
    this.quantity = quantity;
    this.type = type;
    this.settings = settings;
    settings.accept(traits);
  }

  private static <T extends Value> In<T> of(String name, Quantity quantity, Class<T> type) {
    return new In<>(name, quantity, type, t -> {});
  }

  private In<T> with(Consumer<Traits> change) {
    return new In<>(name, quantity, type, settings.andThen(change));
  }

  /** One number. */
  public static In<Scalar> scalar(String name, Quantity quantity) {
    return of(name, quantity, Scalar.class);
  }

  /** A whole number of at least 1, such as an index or a count. */
  public static In<Scalar> count(String name, Quantity quantity) {
    return scalar(name, quantity).whole().within(1, Integer.MAX_VALUE);
  }

  /**
   * A list of numbers. Given a curve, a port for a grid or for times takes its grid; any other, its
   * data.
   */
  public static In<Vector> vector(String name, Quantity quantity) {
    return of(name, quantity, Vector.class);
  }

  /** Data with their grid. */
  public static In<Curve> curve(String name, Quantity quantity) {
    return of(name, quantity, Curve.class);
  }

  /** A number, a list or a curve, for a process that does not need the grid. */
  public static In<Samples> samples(String name, Quantity quantity) {
    return of(name, quantity, Samples.class);
  }

  /** Named numbers. */
  public static In<Parameters> parameters(String name, Quantity quantity) {
    return of(name, quantity, Parameters.class);
  }

  /** A matrix. */
  public static In<Matrix> matrix(String name, Quantity quantity) {
    return of(name, quantity, Matrix.class);
  }

  /** Free text. */
  public static In<Text> text(String name, Quantity quantity) {
    return of(name, quantity, Text.class);
  }

  /** One of some words. */
  public static In<Text> choice(String name, Quantity quantity, String... words) {
    List<String> choices = List.of(words);
    return text(name, quantity).with(t -> t.choices = choices);
  }

  /** All voxels at once. One curve arrives as one voxel, and a list as a row of voxels. */
  public static In<Image> image(String name, Quantity quantity) {
    return of(name, quantity, Image.class);
  }

  /** A set of voxels: those where an image or a list is positive. */
  public static In<Mask> mask(String name, Quantity quantity) {
    return of(name, quantity, Mask.class);
  }

  /** With a default, as a user would type it ({@code "0 s"}, {@code 200}) or as a {@link Value}. */
  public In<T> orElse(Object fallback) {
    return with(t -> t.fallback = fallback);
  }

  /** May be left unbound; read it with {@link Inputs#find}. */
  public In<T> optional() {
    return with(t -> t.optional = true);
  }

  /** With a few words for the reference. */
  public In<T> describedAs(String description) {
    return with(t -> t.description = description);
  }

  /** Also addressed by these names or Q-codes; a value of such a Q-code fits too. */
  public In<T> alsoCalled(String... others) {
    List<String> aliases = List.of(others);
    return with(t -> t.aliases = aliases);
  }

  /**
   * In the unit a rule gives. A bare number is then read in that unit, if the quantity's unit
   * varies.
   */
  public In<T> withUnit(UnitRule rule) {
    return with(t -> t.unit = rule);
  }

  /** On a grid of this quantity, such as {@link Q#TIME}. */
  public In<T> over(Quantity grid) {
    return with(t -> t.grid = grid);
  }

  /**
   * Possible only in this coherent range. A typed value outside it is refused, and a voxel fails.
   */
  public In<T> within(double lower, double upper) {
    return with(t -> t.valid = new Range(lower, upper, lower));
  }

  /** Whole numbers only. */
  public In<T> whole() {
    return with(t -> t.whole = true);
  }

  /** Takes NaN and infinities. Otherwise a voxel that holds one never reaches the process. */
  public In<T> allowingMissing() {
    return with(t -> t.missing = true);
  }

  /** A model parameter that can be solved for, with its default bounds and start, all coherent. */
  public In<T> parameter(double lower, double upper, double typical) {
    return with(
        t -> {
          t.role = Role.PARAMETER;
          t.bounds = new Range(lower, upper, typical);
        });
  }

  /** The port along which a model is sampled: times, flip angles, delays. */
  public In<T> axis() {
    return with(t -> t.role = Role.AXIS);
  }

  /** For named numbers: the names that may be given, with their quantities and units. */
  public In<T> withMembers(List<In<Scalar>> ports) {
    List<In<Scalar>> members = List.copyOf(ports);
    return with(t -> t.members = members);
  }

  /** Gives a copy of this port that takes another type of value. */
  public <U extends Value> In<U> as(Class<U> other) {
    return new In<>(name, quantity, other, settings);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return traits.description;
  }

  /** The Q-code with its compartment. */
  public Quantity quantity() {
    return quantity;
  }

  /** The type of value. */
  public Class<T> type() {
    return type;
  }

  /** The quantity along a curve's grid. */
  public Quantity gridQuantity() {
    return traits.grid;
  }

  /** The port's part in an inversion. */
  public Role role() {
    return traits.role;
  }

  /** The possible values. */
  public Range valid() {
    return traits.valid;
  }

  /** A parameter's default bounds and start. */
  public Range bounds() {
    return traits.bounds;
  }

  /** The default, if there is one. */
  public Optional<Object> fallback() {
    return Optional.ofNullable(traits.fallback);
  }

  /** The rule for the unit, if it is not simply the quantity's. */
  public Optional<UnitRule> unitRule() {
    return Optional.ofNullable(traits.unit);
  }

  /** Whether it must be bound, having no default. */
  public boolean isRequired() {
    return !traits.optional && traits.fallback == null;
  }

  /** Whether it takes whole numbers only. */
  public boolean isWhole() {
    return traits.whole;
  }

  /** Whether it takes NaN and infinities. */
  public boolean allowsMissing() {
    return traits.missing;
  }

  /** Gives the port's other names and Q-codes. */
  public List<String> aliases() {
    return traits.aliases;
  }

  /** The words it takes; empty for any. */
  public List<String> choices() {
    return traits.choices;
  }

  /** The named numbers it takes; empty for any. */
  public List<In<Scalar>> members() {
    return traits.members;
  }
}

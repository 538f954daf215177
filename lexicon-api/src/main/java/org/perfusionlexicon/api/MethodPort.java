package org.perfusionlexicon.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A port that takes another process: the lexicon's "select from". Each method that sets something
 * returns a changed copy.
 */
public final class MethodPort<R extends Process> implements Port {
  private static final List<String> ORDINALS =
      List.of(
          "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
          "tenth");

  private static final class Traits {
    String description = "";
    @Nullable String fallback;
    @Nullable In<?> inverted;
    boolean optional;
    boolean list;
    final Map<String, Port> supplies = new LinkedHashMap<>();
  }

  private final String name;
  private final Class<R> role;
  private final List<String> groups;
  private final Consumer<Traits> settings;
  private final Traits traits = new Traits();

  private MethodPort(String name, Class<R> role, List<String> groups, Consumer<Traits> settings) {
    this.name = name;
    this.role = role;
    this.groups = groups;
    this.settings = settings;
    settings.accept(traits);
  }

  /**
   * Takes a process that has the role and whose code starts with one of the groups, such as {@code
   * "G.OP1"} or {@code "M"}. Where being in the group is enough, the role is {@code Process}.
   */
  public static <R extends Process> MethodPort<R> of(String name, Class<R> role, String... groups) {
    return new MethodPort<>(name, role, List.of(groups), t -> {});
  }

  private MethodPort<R> with(Consumer<Traits> change) {
    return new MethodPort<>(name, role, groups, settings.andThen(change));
  }

  /** With a default method. */
  public MethodPort<R> orElse(String code) {
    return with(t -> t.fallback = code);
  }

  /** May be left unbound; ask {@link Setup#isBound}. */
  public MethodPort<R> optional() {
    return with(t -> t.optional = true);
  }

  /**
   * Takes a list of any number of methods. Each is bound to a port of its own, its {@link #item}. A
   * process may have one such port.
   */
  public MethodPort<R> asList() {
    return optional().with(t -> t.list = true);
  }

  /**
   * The port of a list's method, counted from 0. They are named {@code first} to {@code tenth}, and
   * then {@code item11} and so on.
   */
  public MethodPort<R> item(int index) {
    String ordinal = index < ORDINALS.size() ? ORDINALS.get(index) : "item" + (index + 1);
    return new MethodPort<>(ordinal, role, groups, settings.andThen(t -> t.list = false));
  }

  /** The index of the {@link #item} that has this name; -1 if none has. */
  public int indexOfItem(String portName) {
    if (!traits.list) {
      return -1;
    }
    return portName.matches("item(1[1-9]|[2-9]\\d|[1-9]\\d{2,3})")
        ? Integer.parseInt(portName.substring("item".length())) - 1
        : ORDINALS.indexOf(portName);
  }

  /** The items of this list that are bound in one use, in order. */
  public List<MethodPort<R>> items(Setup setup) {
    return setup.signature().methods().stream()
        .map(port -> indexOfItem(port.name()))
        .filter(index -> index >= 0)
        .sorted()
        .map(this::item)
        .filter(setup::isBound)
        .toList();
  }

  /** Whether it takes a list of methods. */
  public boolean isList() {
    return traits.list;
  }

  /** With a few words for the reference. */
  public MethodPort<R> describedAs(String description) {
    return with(t -> t.description = description);
  }

  /**
   * Says that the method is a model to be solved against these data, so its parameters may stay
   * unbound.
   */
  public MethodPort<R> inverting(In<?> data) {
    return with(t -> t.inverted = data);
  }

  /**
   * Binds every port of that name which the user left unbound, in the method and in those beneath
   * it.
   *
   * @param source one of this process's inputs, or a method declared before this one, which is
   *     passed on as it is; or an {@link Out} that describes a value to be given through {@link
   *     Method#with}
   */
  public MethodPort<R> supplying(String port, Port source) {
    return with(t -> t.supplies.put(port, source));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return traits.description;
  }

  /** The interface the method must have. */
  public Class<R> role() {
    return role;
  }

  /** The starts of the codes it takes. */
  public List<String> groups() {
    return groups;
  }

  /** Whether a process may be bound here. */
  public boolean accepts(Process process) {
    return role.isInstance(process)
        && groups.stream().anyMatch(process.signature().code()::startsWith);
  }

  /** The default method's code, if there is one. */
  public Optional<String> fallback() {
    return Optional.ofNullable(traits.fallback);
  }

  /** Whether it must be bound, having no default. */
  public boolean isRequired() {
    return !traits.optional && traits.fallback == null;
  }

  /** The data the method is solved against, if it is. */
  public Optional<In<?>> invertedAgainst() {
    return Optional.ofNullable(traits.inverted);
  }

  /** What is supplied, by the name of the port that receives it. */
  public Map<String, Port> supplies() {
    return Collections.unmodifiableMap(traits.supplies);
  }
}

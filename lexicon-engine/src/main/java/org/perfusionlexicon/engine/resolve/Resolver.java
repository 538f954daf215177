package org.perfusionlexicon.engine.resolve;

import jakarta.inject.Inject;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.Storage;

/**
 * Turns a pipeline and its arguments into a plan, or into every error at once. No voxel is
 * computed.
 */
public final class Resolver {
  private final Registry registry;
  private final Storage storage;

  @Inject
  Resolver(Registry registry, Storage storage) {
    this.registry = registry;
    this.storage = storage;
  }

  /** The processes that it looks codes up among. */
  public Registry registry() {
    return registry;
  }

  /** The problems, and as much of a plan as could be made in spite of them. */
  public Resolution resolve(Request request) {
    return new NameResolver(MethodArguments.placed(request, registry), registry, storage).resolve();
  }

  /**
   * The plan.
   *
   * @throws org.perfusionlexicon.engine.document.Unresolved with every error
   */
  public Plan plan(Request request) {
    return resolve(request).orElseThrow();
  }
}

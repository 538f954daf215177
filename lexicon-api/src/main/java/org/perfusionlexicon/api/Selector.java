package org.perfusionlexicon.api;

/** A process that only names a step and selects its method, whose outputs become its own. */
public abstract class Selector implements Process {
  private final Signature signature;
  private final MethodPort<?> method;

  /** The signature's last method port is the one that runs; its outputs serve the reference. */
  protected Selector(Signature signature) {
    this.signature = signature;
    this.method = signature.methods().get(signature.methods().size() - 1);
  }

  @Override
  public final Signature signature() {
    return signature;
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature.withOutputs(setup.method(method).signature().outputs());
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    Method<?> selected = in.method(method);
    selected.process().run(selected.inputs(), out);
  }

  @Override
  public final void runBlock(Block block) {
    block.in(0).method(method).process().runBlock(block.method(method));
  }
}

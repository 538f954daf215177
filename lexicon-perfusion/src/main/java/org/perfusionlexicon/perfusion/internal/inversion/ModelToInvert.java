package org.perfusionlexicon.perfusion.internal.inversion;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;

/**
 * A process that solves a forward model for one quantity, by an inversion method of the user's
 * choice.
 */
public abstract class ModelToInvert implements Process {
  private static final Memo<Quantity> SOUGHT =
      Memo.shared(in -> in.setup().signature().outputs().get(0).quantity());

  private final Signature signature;
  private final MethodPort<?> inversion;
  private final Out<Samples> result;
  private final String codeStart;
  private final Memo<Boolean> bySample;

  /**
   * The signature's last method is the inversion, and its one output is the result.
   *
   * @param codeStart the result's Q-code, or its group where the model decides
   */
  protected ModelToInvert(Signature signature, Out<Samples> result, String codeStart) {
    this.signature = signature.with(result);
    this.inversion = signature.methods().get(signature.methods().size() - 1);
    this.result = result;
    this.codeStart = codeStart;
    MethodPort<?> method = inversion;
    this.bySample = Memo.shared(in -> SampleBySampleFit.isNeeded(in.setup().method(method)));
  }

  /** Why this voxel's data cannot be inverted; {@link Status#OK} if they can. */
  protected Status screen(Inputs in) {
    return Status.OK;
  }

  @Override
  public final Signature signature() {
    return signature;
  }

  @Override
  public final Signature specialize(Setup setup) {
    Setup method = setup.method(inversion);
    Out<?> answer = Inversions.answer(method, codeStart, "'" + result.name() + "'");
    Unit unit = method.unit(answer);
    // The model's compartment is dropped: what is converted may be tissue or blood.
    return signature.with(result.withQuantity(answer.quantity().in("")).withUnit(s -> unit));
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    Status screened = screen(in);
    if (screened.isFailure()) {
      out.flag(screened);
      return;
    }
    Quantity sought = in.get(SOUGHT);
    if (in.get(bySample)
        && inversion.supplies().get("data") instanceof In<?> port
        && in.find(port).orElse(null) instanceof Curve data) {
      SampleBySampleFit.solve(in.method(inversion), data, sought, out)
          .ifPresent(curve -> out.set(result, curve));
      return;
    }
    Results solved = in.method(inversion).run(sought);
    if (out.inherit(solved)) {
      out.set(result, (Samples) solved.find(sought).orElseThrow());
    }
  }
}

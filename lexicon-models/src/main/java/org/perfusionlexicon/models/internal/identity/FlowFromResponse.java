package org.perfusionlexicon.models.internal.identity;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/** M.ID2.003 and M.ID2.004, the flow as the maximum or the first value of the impulse response. */
final class FlowFromResponse implements Process {
  private static final In<Curve> RESPONSE = In.curve("response", Q.IMPULSE_RESPONSE).over(Q.TIME);
  private static final Out<Scalar> PLASMA_FLOW = Out.scalar("Fp", Q.PLASMA_FLOW);
  private static final Out<Scalar> BLOOD_FLOW = Out.scalar("Fb", Q.BLOOD_FLOW);

  private final Signature signature;
  private final ToDoubleFunction<Curve> flow;

  private FlowFromResponse(String code, String description, ToDoubleFunction<Curve> flow) {
    this.signature =
        Signature.of(code, RESPONSE, Compartment.PORT, PLASMA_FLOW)
            .describedAs(description)
            .departing(
                "The result is converted from 1/s, and is the blood flow Fb if the input function"
                    + " was of blood.");
    this.flow = flow;
  }

  static Process maximum() {
    return new FlowFromResponse(
        "M.ID2.003",
        "The flow as the largest sample of the impulse response.",
        response -> {
          Vector data = response.data();
          double largest = data.get(0);
          for (int i = 1; i < data.size(); i++) {
            largest = Math.max(largest, data.get(i));
          }
          return largest;
        });
  }

  static Process firstFrame() {
    return new FlowFromResponse(
        "M.ID2.004",
        "The flow as the impulse response at time 0, or in its first frame if that is later. A"
            + " delay of the bolus makes it too low.",
        response -> {
          Grids.requireAscending(response.grid(), "'response'");
          return Grids.interpolate(response, 0);
        });
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public Signature specialize(Setup setup) {
    return Compartment.isBlood(setup) ? signature.withOutputs(List.of(BLOOD_FLOW)) : signature;
  }

  @Override
  public void run(Inputs in, Outputs out) {
    out.set(out.wants(BLOOD_FLOW) ? BLOOD_FLOW : PLASMA_FLOW, flow.applyAsDouble(in.get(RESPONSE)));
  }
}

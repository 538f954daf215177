package org.perfusionlexicon.engine.uncertainty;

import java.util.Arrays;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/** G.US1.999/error-source: says that a value has random errors, and how large they are. */
final class ErrorSource implements Process {
  static final String CODE = "G.US1.999/error-source";
  static final In<Text> LABEL =
      In.text("label", Q.OTHER_STATISTIC).describedAs("what the source is called in 'shares'");
  static final In<Samples> DATA =
      In.samples("data", Q.DATA)
          .optional()
          .allowingMissing()
          .describedAs("the input or the step's output that has the errors");
  static final In<Samples> SD =
      In.samples("sd", Q.STANDARD_DEVIATION)
          .withUnit(UnitRule.unitOf(DATA))
          .optional()
          .allowingMissing()
          .describedAs("their standard deviation: one number, or one for each sample");
  static final In<Scalar> AFTER =
      limit("after", Q.START_OF_RANGE).describedAs("only the samples beyond this grid point count");
  static final In<Scalar> UNTIL =
      limit("until", Q.END_OF_RANGE).describedAs("only the samples up to this grid point count");
  static final In<Text> VOXELS =
      In.choice("voxels", Q.OTHER_STATISTIC, "independent", "alike")
          .orElse("independent")
          .describedAs("how voxels err; independent errors shrink in a region's mean");

  private static In<Scalar> limit(String name, Quantity quantity) {
    return In.scalar(name, quantity).withUnit(UnitRule.gridOf(DATA)).optional();
  }

  @Override
  public Signature signature() {
    return Signature.of(CODE, LABEL, DATA, SD, AFTER, UNTIL, VOXELS)
        .named("Source of error")
        .describedAs(
            "One source for G.US1.999/propagation: independent errors in the samples of a value."
                + " A source that lacks 'sd' is passed over.")
        .citing(PropagationStep.REFERENCE);
  }

  @Override
  public Signature specialize(Setup setup) {
    if (setup.isBound(DATA)) {
      PropagationStep.wire(setup, DATA);
    } else if (setup.isBound(SD)) {
      throw new Refusal(
          Problem.Rule.BAD_VALUE,
          DATA.name(),
          "the standard deviation of "
              + setup.literal(LABEL).map(Text::text).orElse("a source")
              + " is given, but not its value. Give the value too, such as b1=1 beside b1_sd.");
    }
    if (setup.literal(SD).stream()
        .flatMapToDouble(sd -> Arrays.stream(sd.toArray()))
        .anyMatch(sd -> sd < 0)) {
      throw new InputException("a standard deviation cannot be negative. Give zero or more.");
    }
    return signature();
  }

  @Override
  public void run(Inputs in, Outputs out) {
    throw new InputException(CODE + " does not run. Give it in the 'sources' of a propagation.");
  }
}

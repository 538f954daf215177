package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.support.Grids;

/**
 * Multiplies the AIF by a factor: the one given, or the area of a large vein's curve over the
 * AIF's. With neither it only records that the curve was corrected.
 */
final class PartialVolumeCorrection implements Process {
  private static final In<Curve> AIF = AifPorts.curve("aif");
  private static final In<Scalar> FACTOR =
      In.scalar("factor", Q.PARTIAL_VOLUME_FACTOR)
          .within(Double.MIN_VALUE, Double.POSITIVE_INFINITY)
          .optional()
          .describedAs("multiplier: 2 for a voxel that is half blood");
  private static final In<Curve> VEIN =
      In.curve("vein", AifPorts.AMOUNT.in("v"))
          .over(Q.TIME)
          .alsoCalled(AIF.aliases().toArray(String[]::new))
          .withUnit(UnitRule.unitOf(AIF))
          .optional()
          .describedAs("curve of a vein that fills its voxels, of blood or plasma as the AIF is");

  @Override
  public Signature signature() {
    return Signature.of(
            "P.AE3.001", AIF.describedAs("curve to correct"), FACTOR, VEIN, AifPorts.AIF)
        .describedAs(
            "The AIF times a factor, which is given, or is the area under a vein's curve over that"
                + " under the AIF.")
        .departing(
            "Only a flag is printed. The factor multiplies. With no factor and no vein, the curve"
                + " is recorded as already corrected and is not changed.");
  }

  @Override
  public Signature specialize(Setup setup) {
    if (setup.isBound(FACTOR) && setup.isBound(VEIN)) {
      throw new InputException("'factor' and 'vein' each set the correction. Give only one.");
    }
    return signature().with(AifPorts.aifFrom(AIF, setup));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve aif = in.get(AIF);
    Optional<Double> given =
        in.find(FACTOR)
            .map(Scalar::value)
            .or(() -> in.find(VEIN).map(vein -> areaRatio(vein, aif)));
    double factor = given.orElse(1.0);
    out.note(
        given.isPresent()
            ? String.format(
                Locale.ROOT, "The AIF was multiplied by %.4g for partial volume.", factor)
            : "The AIF was stated to be corrected for partial volume, and was not changed.");
    if (factor < 1) {
      out.warn(
          "The partial-volume factor is below 1, so it lowers the AIF. It is a multiplier, not the"
              + " fraction of blood.");
    }
    out.set(
        AifPorts.AIF,
        Arrays.stream(aif.toArray()).map(value -> value * factor).toArray(),
        aif.grid());
  }

  private static double areaRatio(Curve vein, Curve aif) {
    double venous =
        Grids.area(Resampling.onto(Grids.requireAscending(aif.grid(), "'aif'"), vein, "'vein'"));
    double arterial = Grids.area(aif);
    if (!(venous > 0 && arterial > 0)) {
      throw new InputException(
          "the area under 'vein' or under the AIF is not positive. Give curves that hold a bolus.");
    }
    return venous / arterial;
  }
}

package org.perfusionlexicon.models.internal.identity;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/**
 * M.ID1, relations between perfusion quantities. They hold in coherent units, and each is solved in
 * closed form for any one unknown. A result that does not exist is NaN; a negative one is flagged.
 */
final class ScalarIdentities {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final In<Samples> VP = volume("p");
  private static final In<Samples> VE = volume("e");
  private static final In<Samples> FP = positive("Fp", Q.PLASMA_FLOW, 0.01);
  private static final In<Samples> PS = positive("PS", Q.PS, 0.002).within(0, UNLIMITED);
  private static final In<Samples> HCT = hematocrit("Hct", "");
  private static final Out<Samples> EXTRACTION = Out.samples("E", Q.EXTRACTION_FRACTION);
  private static final String UNITS =
      "The units are converted first: the formula does not hold in those that the lexicon lists.";

  private ScalarIdentities() {}

  static List<PointwiseModel> all() {
    return List.of(
        centralVolume(),
        model(
            "M.ID1.002",
            Out.samples("v", Q.VOLUME_FRACTION),
            "vp + ve + vi",
            "",
            VP,
            VE,
            volume("i")),
        model(
            "M.ID1.003",
            Out.samples("vb", Q.VOLUME_FRACTION.in("b")),
            "vp / (1 - Hct)",
            "",
            VP,
            HCT),
        model("M.ID1.004", Out.samples("Fb", Q.BLOOD_FLOW), "Fp / (1 - Hct)", "", FP, HCT),
        bloodFromPlasma(),
        model(
            "M.ID1.006",
            Out.samples("factor", Q.HEMATOCRIT_FACTOR),
            "(1 - Hcta) / (1 - Hctt)",
            "The small-vessel haematocrit may have the suffix t or c.",
            hematocrit("Hcta", "a"),
            hematocrit("Hctt", "t").alsoCalled("Hctc", "Q.PH1.012.c")),
        new PointwiseModel(
            equation("M.ID1.007", EXTRACTION, "PS / (Fp + PS)", "", PS, FP)
                .solving("PS", "E*Fp/(1-E)")),
        model("M.ID1.008", EXTRACTION, "1 - exp(-PS / Fp)", "", PS, FP),
        model(
            "M.ID1.009",
            Out.samples("MTTp", Q.MEAN_TRANSIT_TIME.in("p")),
            "vp / (Fp + PS)",
            UNITS,
            VP,
            FP,
            PS),
        model(
            "M.ID1.010",
            Out.samples("MTTe", Q.MEAN_TRANSIT_TIME.in("e")),
            "ve / PS",
            UNITS,
            VE,
            PS),
        model(
            "M.ID1.011",
            Out.samples("Ktrans", Q.KTRANS),
            "E * Fp",
            UNITS,
            In.samples("E", Q.EXTRACTION_FRACTION).within(0, 1).parameter(0, 1, 0.3),
            FP),
        model(
            "M.ID1.012",
            Out.samples("kep", Q.INDICATOR_EXCHANGE_RATE.in("e->p")),
            "Ktrans / ve",
            UNITS,
            positive("Ktrans", Q.KTRANS, 0.003),
            VE));
  }

  private static PointwiseModel centralVolume() {
    In<Samples> transit = positive("MTT", Q.MEAN_TRANSIT_TIME, 5);
    String departure = UNITS + " With 'compartment' set to blood, it relates Fb and vb.";
    Equation plasma =
        equation(
            "M.ID1.001",
            Out.samples("vp", VP.quantity()),
            "MTT * Fp",
            departure,
            transit,
            FP,
            Compartment.PORT);
    Equation blood =
        equation(
            "M.ID1.001",
            Out.samples("vb", Q.VOLUME_FRACTION.in("b")),
            "MTT * Fb",
            departure,
            transit,
            positive("Fb", Q.BLOOD_FLOW, 0.01),
            Compartment.PORT);
    return new PointwiseModel(plasma, setup -> Compartment.isBlood(setup) ? blood : plasma);
  }

  private static PointwiseModel bloodFromPlasma() {
    In<Samples> plasma =
        In.samples("plasma", Q.CONCENTRATION.in("a,p")).parameter(-UNLIMITED, UNLIMITED, 1);
    // Noise makes a concentration negative, and that is no fault.
    return new PointwiseModel(
        equation(
                "M.ID1.005",
                Out.samples("blood", Q.CONCENTRATION.in("a,b")),
                "plasma * (1 - Hct)",
                "",
                plasma,
                hematocrit("Hct", "a"))
            .giving(Solution.DERIVED));
  }

  private static PointwiseModel model(
      String code, Out<Samples> result, String formula, String departure, Port... inputs) {
    return new PointwiseModel(equation(code, result, formula, departure, inputs));
  }

  private static Equation equation(
      String code, Out<Samples> result, String formula, String departure, Port... inputs) {
    Signature signature =
        Signature.of(code, inputs)
            .with(result)
            .departing(departure)
            .describedAs(
                result.name()
                    + " = "
                    + formula
                    + ". Analytical inversion solves it for any one unknown.");
    return Equation.of(signature, formula).giving(Solution.POSITIVE);
  }

  private static In<Samples> positive(String name, Quantity quantity, double typical) {
    return In.samples(name, quantity).parameter(0, UNLIMITED, typical);
  }

  private static In<Samples> volume(String compartment) {
    return In.samples("v" + compartment, Q.VOLUME_FRACTION.in(compartment)).parameter(0, 1, 0.1);
  }

  private static In<Samples> hematocrit(String name, String compartment) {
    return In.samples(name, Q.HEMATOCRIT.in(compartment))
        .within(0, Math.nextDown(1.0))
        .parameter(0, 0.99, 0.45);
  }
}

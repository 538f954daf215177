package org.perfusionlexicon.audit.checklist;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One thing that a study must report: a method, or a value of the dynamic series. */
public enum Item {
  KINETIC_MODEL("kinetic_model", "kinetic model", "M.IC1", "M\\.IC1.*", Kind.DCE),
  AIF("aif", "arterial input function", "P.AE1.001", "P\\.AE[12].*|P\\.AE3\\.0.*|M\\.IC2.*", null),
  T1_METHOD("t1_method", "source of native T1", "P.NR1.001", "P\\.NR.*", Kind.DCE),
  SIGNAL_TO_CONCENTRATION(
      "signal_to_concentration",
      "conversion of signal to concentration",
      "P.SC1.001",
      "P\\.SC\\d\\.\\d+/conversion.*|M\\.(SM|MS).*",
      null),
  BASELINE("baseline", "baseline signal", "P.BL1.001", "P\\.BL.*", null),
  DECONVOLUTION(
      "deconvolution",
      "deconvolution",
      "G.MI1.003",
      "G\\.(MI1\\.003|DE2.*|DI1\\.(?!001).*|OP2\\.003|OP3\\.(?!001).*)",
      Kind.DSC),
  LEAKAGE("leakage", "leakage correction", "P.LC1.001", "[PM]\\.LC.*", Kind.DSC),
  OPTIMIZER("optimizer", "fitting algorithm", "G.MI1.002", "G\\.(OP1.*|MI1\\.002)", Kind.DCE),
  HAEMATOCRIT("haematocrit", "haematocrit", "Q.PH1.012", "", Kind.DCE),
  RELAXIVITY("relaxivity", "relaxivity", "Q.EL1.015", "/s/mM", Kind.DCE),
  TR("TR", "repetition time", "Q.MS1.006", "ms", null),
  TE("TE", "echo time", "Q.MS1.005", "ms", null),
  FLIP_ANGLE("flip_angle", "flip angle", "Q.MS1.007", "deg", null),
  TEMPORAL_RESOLUTION("temporal_resolution", "temporal resolution", "Q.GE1.005", "s", null),
  FIELD_STRENGTH("field_strength", "field strength", "", "T", null),
  DOSE("dose", "dose of contrast agent", "", "mmol/kg", null);

  private final String key;
  private final String noun;
  private final String code;
  private final String codesOrUnit;
  // An item that both kinds must report has none here.
  private final @Nullable Kind only;

  Item(String key, String noun, String code, String codesOrUnit, @Nullable Kind only) {
    this.key = key;
    this.noun = noun;
    this.code = code;
    this.codesOrUnit = codesOrUnit;
    this.only = only;
  }

  /** The item of a published name, such as {@code flip_angle}. */
  public static Optional<Item> named(String key) {
    return Arrays.stream(values()).filter(item -> item.key.equals(key)).findFirst();
  }

  /** The items that are methods. */
  public static List<Item> methods() {
    return Arrays.stream(values()).filter(Item::isMethod).toList();
  }

  /** The items that are numbers. */
  public static List<Item> numbers() {
    return Arrays.stream(values()).filter(item -> !item.isMethod()).toList();
  }

  /** Gives the published name. */
  public String key() {
    return key;
  }

  /** What a sentence calls it. */
  public String noun() {
    return noun;
  }

  /** The code of its parent process, its group or its quantity; empty if the lexicon has none. */
  public String code() {
    return code;
  }

  /** Whether it is reported by codes, rather than by a number. */
  public boolean isMethod() {
    return code.matches("[MPG].*");
  }

  /** The unit of its number; empty for a method and for a fraction. */
  public String unit() {
    return isMethod() ? "" : codesOrUnit;
  }

  /** Whether a method's code answers this item. */
  public boolean takes(String method) {
    return isMethod() && Pattern.matches(codesOrUnit, method);
  }

  /** Whether such a study must report it. */
  public boolean isRequiredBy(Kind kind) {
    return only == null || only == kind;
  }
}

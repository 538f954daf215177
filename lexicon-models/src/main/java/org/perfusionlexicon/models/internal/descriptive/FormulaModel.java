package org.perfusionlexicon.models.internal.descriptive;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.formula.Formula;
import org.perfusionlexicon.models.internal.formula.Law;
import org.perfusionlexicon.models.internal.pointwise.Guess;
import org.perfusionlexicon.models.internal.pointwise.StartSearch;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/**
 * M.DM1.999/formula, a model that the user types as a formula in x. Its other names are unbounded
 * parameters. They have no units to convert by, so x and the prediction keep those of the data.
 */
final class FormulaModel implements Model {
  private static final In<Text> FORMULA =
      In.text("formula", Q.OTHER_DESCRIPTIVE).describedAs("a formula in x, such as a*exp(-k*x)+c");
  private static final In<Vector> X = In.vector("x", Q.DATA_GRID).axis();
  private static final Out<Curve> CURVE = Out.curve("curve", Q.DATA);
  private static final int STARTS = 3;

  private record Parsed(Formula formula, List<In<Scalar>> parameters) {}

  private static final Memo<Parsed> PARSED = Memo.shared(in -> parse(in.text(FORMULA)));

  @Override
  public Signature signature() {
    return Signature.of("M.DM1.999/formula", FORMULA, X, CURVE)
        .named("Formula")
        .describedAs(
            "A model typed as a formula in x, with exact derivatives. Every other name in it is a"
                + " parameter, which is a bare number: x and the result are in the units that the"
                + " data state.")
        .citing(
            "Griewank A, Walther A. Evaluating Derivatives: Principles and Techniques of"
                + " Algorithmic Differentiation, 2nd ed. SIAM, 2008.");
  }

  @Override
  public Signature specialize(Setup setup) {
    Text text =
        setup
            .literal(FORMULA)
            .orElseThrow(
                () ->
                    new Refusal(
                        Problem.Rule.BAD_VALUE,
                        "formula",
                        "'formula' must be typed. Give one such as a*exp(-k*x)."));
    return signature().with(parse(text.text()).parameters());
  }

  private static Parsed parse(String text) {
    Formula formula = Formula.parse(text, List.of(X.name()));
    List<String> names = formula.names().subList(1, formula.names().size());
    if (names.contains(FORMULA.name())) {
      throw new InputException("a parameter cannot be called 'formula'. Rename it.");
    }
    if (!formula.uses(0) && names.size() > 1) {
      throw new InputException(
          "the formula has no x, so all of "
              + String.join(", ", names)
              + " would be parameters. Write x for the grid.");
    }
    // The unit makes "0.2 /min" an error, where it would otherwise enter the formula in 1/s.
    return new Parsed(
        formula,
        names.stream()
            .map(
                name ->
                    In.scalar(name, Q.OTHER_DESCRIPTIVE)
                        .withUnit(UnitRule.fixed("1"))
                        .describedAs("a parameter of the formula")
                        .parameter(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1))
            .toList());
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Vector grid = in.get(X);
    double[] values = new double[grid.size()];
    function(in, grid)
        .evaluate(in.get(PARSED).parameters().stream().mapToDouble(in::number).toArray(), values);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        values[i] = Double.NaN;
        out.flag(Status.PARTLY_UNDEFINED);
      }
    }
    out.set(CURVE, values, grid);
  }

  @Override
  public ModelFunction function(Inputs in, Vector grid) {
    Optional<Setup.Target> target = in.setup().target();
    Optional<Vector> own = in.find(X);
    Vector x = own.orElse(grid);
    if (x.size() != grid.size()) {
      throw new InputException(
          "'x' has "
              + x.size()
              + " values, but the data have "
              + grid.size()
              + ". Leave 'x' out, and it is the grid of the data.");
    }
    Unit unit =
        own.isEmpty()
            ? target.map(Setup.Target::gridUnit).filter(Unit::isStated).orElse(x.unit())
            : x.unit();
    return new Prepared(
        in.get(PARSED).formula(),
        Arrays.stream(x.toArray()).map(unit::fromCoherent).toArray(),
        target.map(data -> data.unit().toCoherent(1)).orElse(1.0));
  }

  /** The formula on a grid; variable 0 is x, and the parameters follow. */
  private static final class Prepared implements ModelFunction {
    private final Formula formula;
    private final double[] grid;
    private final double toCoherent;
    private final Law law;
    private final double[][] rows;

    Prepared(Formula formula, double[] grid, double toCoherent) {
      this.formula = formula;
      this.grid = grid;
      this.toCoherent = toCoherent;
      law = formula.on(grid.length);
      law.set(0, grid);
      rows = new double[formula.names().size()][0];
    }

    @Override
    public void evaluate(double[] parameters, double[] values) {
      load(parameters);
      law.evaluate(values);
      convert(values);
    }

    @Override
    public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
      load(parameters);
      System.arraycopy(jacobian, 0, rows, 1, parameters.length);
      law.differentiate(values, rows);
      convert(values);
      for (double[] row : rows) {
        convert(row);
      }
      return true;
    }

    @Override
    public List<double[]> starts(double[] data, double[] known) {
      return new StartSearch(
              this,
              Collections.nCopies(known.length, In.Range.ANY),
              Collections.nCopies(known.length, Guess.ANY.candidates(In.Range.ANY, grid)),
              bits -> formula.isLinearIn(bits << 1),
              new int[0])
          .best(data, known, List.of(), STARTS);
    }

    private void load(double[] parameters) {
      for (int j = 0; j < parameters.length; j++) {
        law.set(j + 1, parameters[j]);
      }
    }

    private void convert(double[] values) {
      for (int i = 0; i < values.length; i++) {
        values[i] *= toCoherent;
      }
    }
  }
}

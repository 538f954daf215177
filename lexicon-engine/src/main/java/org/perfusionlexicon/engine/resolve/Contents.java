package org.perfusionlexicon.engine.resolve;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Conformance;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Digits;
import org.perfusionlexicon.support.Grids;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/** Checks what an input holds against its declaration, and gives it its unit and grid. */
final class Contents {
  private static final int PLAUSIBILITY_SAMPLES = 20_000;

  private Contents() {}

  /** A typed value, or one given from Java. */
  static Value typed(Object plain, Declaration declared) {
    Value value = Literals.parse(plain);
    if (value instanceof Mask mask) {
      return mask.toImage();
    }
    if (!(value instanceof Samples)) {
      return value;
    }
    Quantity quantity =
        new Quantity(
            declared.quantity().code(),
            declared.quantity().compartment(),
            declared.quantity().name(),
            declared.unit());
    return Conformance.conform(
        value, In.samples(declared.name(), quantity).allowingMissing(), port -> declared.unit());
  }

  /** Refuses typed numbers for a series, since they have no grid. */
  static void refuseTypedSeries(Doc given, Declaration declared) {
    if (declared.keys().get("grid").isPresent()
        && declared.gridUnit().isStated()
        && given.isText()
        && Literals.isLiteral(given.text())
        && !(Literals.parse(given.plain()) instanceof Curve)) {
      throw new InputException(
          "typed numbers are no series. Give an image, or a table whose first column holds each"
              + " value's "
              + declared.gridQuantity().name().toLowerCase(Locale.ROOT)
              + ".");
    }
  }

  /** The image in the unit typed after its name, else its own, else its quantity's. */
  static Image inUnit(
      Image image, Unit typed, Declaration declared, String file, Consumer<String> warn) {
    Unit own = image.unit();
    Unit unit = typed.isStated() ? typed : own;
    if (!unit.isStated()) {
      if (declared.strict()) {
        throw new Refusal(
            Problem.Rule.WRONG_UNIT,
            file
                + " states no unit. Type it after the file, as in "
                + declared.name()
                + "=\""
                + file
                + " "
                + declared.unit()
                + "\", with the unit it is in.");
      }
      unit = declared.unit().isStated() ? declared.unit() : declared.quantity().unit();
      if (image.geometry().isTable() && !unit.isPlain()) {
        warn.accept(
            file
                + " states no unit, so it is read in "
                + unit
                + ". To be sure, head each column like 'name ["
                + unit
                + "]'.");
      }
    } else if (declared.unit().isStated() && !unit.fits(declared.unit())) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          file
              + " is in "
              + unit
              + ", but "
              + declared.quantity().name()
              + " is in "
              + declared.unit()
              + " or a like unit. Check that it is the right file, and its unit.");
    }
    return unit.equals(own) ? image : rescaled(image, own, unit);
  }

  private static Image rescaled(Image image, Unit from, Unit to) {
    if (from.toCoherent(1) == to.toCoherent(1)) {
      return image.withUnit(to);
    }
    return mapped(image, to, value -> to.toCoherent(from.fromCoherent(value)));
  }

  /** The image with a function applied to each number as it is read. */
  static Image mapped(Image image, Unit unit, DoubleUnaryOperator function) {
    return image.withSource(
        unit,
        voxels -> {
          double[][] rows = image.read(voxels);
          for (double[] row : rows) {
            for (int i = 0; i < row.length; i++) {
              row[i] = function.applyAsDouble(row[i]);
            }
          }
          return rows;
        });
  }

  /** The image on the grid that another input gives: a list of points, or an even time step. */
  static Image onGrid(Image image, Wire given, String file) {
    Samples points = (Samples) Objects.requireNonNull(given.literal());
    if (given.quantity().matches(Q.TIME_STEP)) {
      double step = points.get(0);
      if (!(points instanceof Scalar && step > 0 && Double.isFinite(step))) {
        throw new InputException(
            "'" + given.name() + "' cannot be " + points + ". Give one time above 0.");
      }
      return image.withGrid(
          Vector.adopt(
              IntStream.range(0, image.frames()).mapToDouble(i -> i * step).toArray(),
              Unit.SECOND));
    }
    if (points.size() != image.frames()) {
      throw new InputException(
          file
              + " has "
              + image.frames()
              + " volumes, but '"
              + given.name()
              + "' has "
              + points.size()
              + " values. Give one for each volume.");
    }
    return image.withGrid(Vector.adopt(points.toArray(), points.unit()));
  }

  /** Refuses a series that lacks the grid it needs. */
  static void checkGrid(Image image, Declaration declared, String file, String timing) {
    List<String> givers =
        declared.keys().get("grid").map(Doc::items).orElse(List.of()).stream()
            .map(ref -> ref.text().replaceAll("[$?]", ""))
            .toList();
    Unit wanted = declared.gridUnit();
    Optional<Vector> grid = image.grid();
    if (!wanted.isStated() && givers.isEmpty()) {
      return;
    }
    boolean timed = !wanted.isStated() || declared.gridQuantity().matches(Q.TIME);
    String mend =
        givers.isEmpty()
            ? "Put VolumeTiming or RepetitionTime in its sidecar"
            : "Give " + String.join(" or ", givers);
    if (image.frames() == 1 && grid.isEmpty()) {
      if (givers.isEmpty()) {
        return;
      }
      throw new InputException(
          file
              + " holds one volume, but a series is needed. Give a 4D image, or a glob of 3D"
              + " files.");
    }
    if (image.geometry().isTable()
        && grid.isPresent()
        && wanted.isStated()
        && !(grid.get().unit().isStated() && grid.get().unit().fits(wanted))) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          "the first column of "
              + file
              + (grid.get().unit().isStated() ? " is in " + grid.get().unit() : " states no unit")
              + ". Head it like '"
              + (timed ? "t" : "x")
              + " ["
              + wanted
              + "]', with the unit it is in.");
    }
    if (grid.isEmpty() || (wanted.isStated() && !grid.get().unit().fits(wanted))) {
      throw new Refusal(
          Problem.Rule.MISSING_INPUT,
          file
              + (timed
                  ? " has no frame times"
                      + (timing.isEmpty() ? "" : " (" + timing.replaceFirst("\\.$", "") + ")")
                  : " has no "
                      + declared.gridQuantity().name().toLowerCase(Locale.ROOT)
                      + " for each volume")
              + ". "
              + mend
              + ".");
    }
    if (declared.keys().textAt("grid_quantity").equals(Q.TIME.code())) {
      Grids.requireAscending(grid.get(), file);
    }
  }

  /**
   * Holds an arterial curve's heading against its compartment, so that haematocrit is applied
   * exactly once.
   */
  static void checkCompartment(
      Image table, Declaration declared, String file, Consumer<String> warn) {
    String heading = String.join(" ", table.geometry().names()).toLowerCase(Locale.ROOT);
    String compartment = declared.quantity().compartment();
    if (compartment.equals("a,b") && heading.contains("plasma")) {
      throw new Refusal(
          Problem.Rule.WRONG_QUANTITY,
          file
              + " is headed as plasma, but is given as whole blood, so the haematocrit would be"
              + " applied twice. Give it as the plasma AIF, or mend its heading.");
    }
    if (compartment.equals("a,p") && heading.contains("blood") && !heading.contains("plasma")) {
      warn.accept(
          file
              + " is headed as blood, but is used as plasma, with no haematocrit. If it is whole"
              + " blood, give it as that.");
    }
  }

  /** Refuses an input whose typical value betrays a wrong unit. */
  static void checkPlausible(Value value, Declaration declared) {
    List<Scalar> limits =
        declared.keys().get("plausible").map(Doc::items).orElse(List.of()).stream()
            .map(limit -> (Scalar) typed(limit.plain(), declared))
            .toList();
    if (limits.size() != 2 || !(value instanceof Image || value instanceof Samples)) {
      return;
    }
    if (value instanceof Scalar typed && typed.value() < 0 && limits.get(0).value() >= 0) {
      throw new InputException(
          "'%s' cannot be %s. Give a value between %s and %s."
              .formatted(declared.name(), typed, limits.get(0), limits.get(1)));
    }
    Image image = Shapes.reshape(value, In.image(declared.name(), declared.quantity()));
    int size = image.geometry().size();
    int stride = (size / PLAUSIBILITY_SAMPLES) | 1;
    double[] positive =
        Arrays.stream(image.read(IntStream.iterate(0, i -> i < size, i -> i + stride).toArray()))
            .flatMapToDouble(Arrays::stream)
            .filter(x -> x > 0)
            .sorted()
            .toArray();
    double median = positive.length == 0 ? Double.NaN : positive[positive.length / 2];
    if (median < limits.get(0).value() || median > limits.get(1).value()) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          "'"
              + declared.name()
              + "' is "
              + (value instanceof Scalar
                  ? value
                  : "typically " + Digits.format(median, image.unit(), 3))
              + ", which is implausible: it should lie between "
              + limits.get(0)
              + " and "
              + limits.get(1)
              + ". Check its unit.");
    }
  }

  /** The type of one voxel's value. */
  static Class<? extends Value> voxelType(Image image) {
    return image.grid().isPresent()
        ? Curve.class
        : image.frames() == 1 ? Scalar.class : Vector.class;
  }
}

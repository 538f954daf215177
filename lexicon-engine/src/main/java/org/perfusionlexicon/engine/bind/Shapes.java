package org.perfusionlexicon.engine.bind;

import java.util.Map;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/** The harmless changes of type between a value and the port that takes it. */
public final class Shapes {
  private Shapes() {}

  /** A type in a user's words. */
  public static String word(Class<?> type) {
    return Map.<Class<?>, String>of(
            Scalar.class,
            "number",
            Vector.class,
            "list",
            Curve.class,
            "curve",
            Samples.class,
            "number, list or curve",
            Parameters.class,
            "set of named numbers",
            Matrix.class,
            "matrix",
            Text.class,
            "text",
            Image.class,
            "image",
            Mask.class,
            "mask")
        .getOrDefault(type, "value");
  }

  /** Whether the port takes all voxels at once. */
  public static boolean isWhole(In<?> port) {
    return port.type() == Image.class || port.type() == Mask.class;
  }

  /** Whether a port that is given a curve wants its grid rather than its data. */
  public static boolean wantsGrid(In<?> port) {
    return port.type() == Vector.class
        && (port.role() == In.Role.AXIS
            || port.quantity().matches(Q.DATA_GRID)
            || port.quantity().matches(Q.TIME));
  }

  /** The value in the port's type. */
  @SuppressWarnings("unchecked") // The test is that of Class.cast, with the usual cases first.
  public static <T extends Value> T reshape(Value value, In<T> port) {
    Class<T> type = port.type();
    boolean fits =
        type == value.getClass()
            || (type == Samples.class && (value instanceof Scalar || value instanceof Curve))
            || type.isInstance(value);
    return fits ? (T) value : type.cast(converted(value, port));
  }

  private static Value converted(Value value, In<?> port) {
    Class<?> type = port.type();
    if (type == Mask.class && value instanceof Samples samples) {
      return Mask.of(Geometry.of(samples.size(), 1, 1), i -> samples.get(i) > 0);
    } else if (type == Mask.class && value instanceof Image image) {
      return Mask.positive(image);
    } else if (type == Image.class && value instanceof Mask mask) {
      return mask.toImage();
    } else if (type == Image.class && value instanceof Curve curve) {
      return Image.ofCurves(
          Geometry.of(1, 1, 1), curve.grid(), curve.unit(), voxel -> curve.toArray());
    } else if (type == Image.class && value instanceof Samples samples) {
      return Image.ofScalars(Geometry.of(samples.size(), 1, 1), samples.unit(), samples::get);
    } else if (type == Vector.class && value instanceof Curve curve) {
      return wantsGrid(port) ? curve.grid() : curve.data();
    } else if (type == Vector.class && value instanceof Scalar scalar) {
      return Vector.adopt(scalar.toArray(), scalar.unit());
    } else if (type == Scalar.class && value instanceof Samples samples && samples.size() == 1) {
      return new Scalar(samples.get(0), samples.unit());
    } else if (type == Matrix.class && value instanceof Vector row) {
      return Matrix.adopt(1, row.size(), row.toArray(), row.unit());
    } else if (type == Curve.class && value instanceof Vector) {
      throw new Refusal(
          Problem.Rule.MISSING_INPUT,
          "'"
              + port.name()
              + "' takes a curve, but its values have no grid. Give the grid too (Q.GE1.001, or dt"
              + " or times).");
    }
    throw new InputException(
        "'"
            + port.name()
            + "' takes a "
            + word(type)
            + ", but was given a "
            + word(value.getClass())
            + ". Give it a "
            + word(type)
            + ".");
  }
}
